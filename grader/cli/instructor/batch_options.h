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
    std::vector<std::string> forgotten;  ///< Options of the last run that are not to be kept.
    unsigned jobs = 0;
    unsigned fetch_seconds = 60;
    bool unconfined = false;
    bool overwrite = false;
    bool dry_run = false;
    bool is_brief = false;  ///< Only the flags of those who have a new copy are printed.
    bool is_recalled = false;
    bool recalls_decisions = false;  ///< `decisions` comes from the last run too.
    RememberedRun run;               ///< These options as typed, to be stored for the next run.
};

/// The options that `batch` and `merge` share.
Options options_of_class(BatchOptions& options);
Options options_of_batch(BatchOptions& options);

/// The options of a parsed command that a class remembers. Throws an InputError on an empty one.
RememberedRun run_typed(const Typed& typed, const BatchOptions& options);

/// The command as shell text, quoted where needed.
std::string command_text(const RememberedRun& run);
std::string options_text(const OptionValues& options);

}  // namespace dessin
