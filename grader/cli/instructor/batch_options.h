#pragma once

#include "cli/student/command_line.h"
#include "cohort/outputs/remembered_run.h"

namespace dessin {

struct BatchOptions {
    std::vector<std::string> inputs;
    std::string out;
    RubricOptions rubric;
    std::string worksheet;
    std::string assignment;
    std::string decisions;
    std::string deadline;
    std::string grace;
    std::string penalty;
    std::string ref;
    std::string shard;
    std::string compiler;
    unsigned jobs = 0;
    unsigned fetch_seconds = 60;
    bool unconfined = false;
    bool overwrite = false;
    bool dry_run = false;
    bool is_recalled = false;
    bool recalls_decisions = false;  ///< `decisions` comes from the last run too.
    RememberedRun run;               ///< The same, as the class is to remember it.
};

/// Those that `merge` has too.
Options options_of_class(BatchOptions& options);
Options options_of_batch(BatchOptions& options);

/// The options of a parsed command that a class remembers. Throws an InputError on an empty one.
RememberedRun run_typed(const Typed& typed, const BatchOptions& options);

/// The run that made the class in `given.out`, with the options of `given` in place of its own.
/// Moves to the folder where that run was typed. Throws an InputError that says what an older class
/// lacks.
BatchOptions recall_options(const BatchOptions& given);

/// As one would type it.
std::string command_text(const RememberedRun& run);

}  // namespace dessin
