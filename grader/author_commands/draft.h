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
    std::optional<Rgb> ink = {};  ///< With that rule, if it has no colour among its parameters.
    bool open_ties = false;
    std::vector<double> values = {};
    std::map<std::string, std::vector<std::string>> calls = {};  ///< By family.
};

/// A sheet as it is first proposed, from a solution alone.
struct Draft {
    std::string name;
    std::string solution;
    std::vector<std::string> given;
    std::vector<DraftExercise> exercises;
    std::vector<Message> notes;           ///< What was left out, and why.
    std::optional<Message> problem = {};  ///< It cannot be used until the author has seen to this.
    Plane plane = Plane::Upward;
    std::vector<std::string> files = {};
};

/// Runs the solution, confined, to settle what its text does not, and at most `mutants` of its
/// mutants. Throws if it does not compile. It has no exercise if no function can be graded.
Draft draft_sheet(const std::string& name, const Submission& solution, std::size_t mutants);

/// The sheet that the draft would give.
const Sheet& load_draft(const Draft& draft, const Submission& solution);

/// The sheet's file, with comments that say what can be changed.
std::string write_draft(const Draft& draft, const Wording& say);
/// What was inferred, for the terminal.
std::string describe_draft(const Draft& draft, const Wording& say);

}  // namespace dessin
