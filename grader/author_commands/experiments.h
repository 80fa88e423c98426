#pragma once

#include "author_commands/draft.h"

namespace dessin {

/// What the solution does on some of an exercise's cases.
struct Observed {
    struct Sound {
        Case call;
        Effect effect;
    };

    std::vector<Sound> sound = {};
    /// The calls on which it goes wrong, each with its family. A broken `assert` is none of these.
    std::vector<std::pair<std::string, Message>> flaws = {};

    double part_flawed() const {
        return sound.empty() ? 1
                             : static_cast<double>(flaws.size()) /
                                   static_cast<double>(flaws.size() + sound.size());
    }
};

/// On the first `most` cases of each family, or of that one.
Observed try_solution(const Function& function, std::size_t most, const std::string& only = "");

/// A message for each kind of fault of the solution that leaves cases or results out of the marks.
std::vector<Message> flaws_left_out(const Function& function);

/// Runs the solution to settle what its text leaves open: what it changes, reads and allocates, and
/// which variations it stands. Gives why the function can be no exercise, if it cannot.
std::optional<Message> experiment_on(DraftExercise& exercise, const Draft& draft,
                                     const Submission& solution, const SymbolTable& symbols);

}  // namespace dessin
