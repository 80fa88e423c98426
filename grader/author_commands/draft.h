#pragma once

#include "author_commands/inference.h"
#include "intake/submission.h"
#include "report/wording.h"

namespace dessin {

struct DraftExercise {
    Signature signature;
    std::vector<Guess> guesses;
    bool rounds = false;
    std::string rule = {};  ///< A built-in one that the solution meets.
    std::vector<std::string> skipped = {};
};

/// A sheet as it is first proposed, from a solution alone.
struct Draft {
    std::string name;
    std::string solution;
    std::vector<std::string> given;
    std::vector<DraftExercise> exercises;
    std::vector<Message> notes;           ///< What was left out, and why.
    std::optional<Message> problem = {};  ///< It cannot be used until the author has seen to this.
};

/// Runs the solution, confined, to settle what its text does not. Throws if it does not compile.
Draft draft_sheet(const std::string& name, const Submission& solution);

/// The sheet's file, with comments that say what can be changed.
std::string write_draft(const Draft& draft, const Wording& say);
/// What was inferred, for the terminal.
std::string describe_draft(const Draft& draft, const Wording& say);

}  // namespace dessin
