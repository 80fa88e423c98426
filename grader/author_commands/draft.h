#pragma once

#include "author_commands/driver_plan.h"
#include "intake/submission.h"
#include "report/wording.h"
#include "sheets/sheet.h"
#include "support/parallel.h"

namespace dessin {

struct DraftExercise {
    Signature signature;  ///< With only the inputs that have roles.
    std::vector<Guess> guesses;
    DriverPlan plan = {};
    bool rounds = false;
    std::string rule = {};  ///< A built-in one that the solution meets.
    std::vector<std::string> skipped = {};
    std::optional<Rgb> ink = {};  ///< With that rule, if it has no colour among its parameters.
    bool open_ties = false;
    std::vector<double> values = {};
    std::map<std::string, std::vector<std::string>> calls = {};  ///< By family.
    std::vector<std::string> preconditions = {};
    std::vector<std::string> unsettled = {};  ///< What only the author can say of its calls.
    int effort = 1;
    std::size_t most_cases = 0;  ///< 0 for as many as usual.
    bool clips = true;

    /// Null if no input has that name.
    Guess* guess_for(const std::string& name) {
        const auto input = std::ranges::find(signature.parameters, name, &Parameter::name);
        return input == signature.parameters.end()
                   ? nullptr
                   : &guesses[static_cast<std::size_t>(input - signature.parameters.begin())];
    }

    /// Fits the time and the number of cases to calls that handle this many numbers.
    void allow_for(std::size_t numbers);
};

/// A function that is no exercise until its author has seen to it.
struct LeftOut {
    DraftExercise exercise;
    Message reason;
    std::string driver;  ///< Empty if none would help.
};

/// A sheet as it is first proposed, from a solution alone.
struct Draft {
    std::string name;
    std::string solution;
    std::vector<std::string> given = {};
    std::vector<DraftExercise> exercises = {};
    std::vector<LeftOut> left_out = {};
    std::vector<Message> notes = {};
    Plane plane = Plane::Upward;
    std::vector<std::string> files = {};
    std::vector<std::string> student_files = {};
};

struct DraftOptions {
    std::string name;
    std::set<std::string> only;  ///< If it is not empty, the other functions are helpers.
    std::size_t mutants;
    std::function<void(const Message&)> tell_progress;
    OnProgress advance;  ///< Among the mutants.
};

/// Runs the solution, confined, to settle what its text does not, and some of its mutants. Throws
/// if it does not compile. It has no exercise if no function can be graded.
Draft draft_sheet(const Submission& solution, const DraftOptions& options);

/// The sheet that the draft would give.
const Sheet& load_draft(const Draft& draft, const Submission& solution);

/// One exercise as that sheet would have it. It is loaded with only those that it calls, so that
/// trying each of them in turn takes linear time.
const Function& load_exercise(const std::string& name, const Draft& draft,
                              const Submission& solution, const SymbolTable& symbols);

/// The sheet's file, with comments that say what can be changed.
std::string write_draft(const Draft& draft, const Wording& say);
/// The drivers, by path.
std::map<std::string, std::string> write_drivers(const Draft& draft, const Wording& say);

/// What was inferred, for the terminal.
std::string describe_draft(const Draft& draft, const Wording& say);

/// Empty if the message has none of that name.
std::string argument_of(const Message& message, std::string_view name);

}  // namespace dessin
