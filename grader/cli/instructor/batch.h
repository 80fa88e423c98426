#pragma once

#include "cli/instructor/batch_options.h"
#include "cohort/outputs/results_folder.h"

namespace dessin {

/// Grades a class. Without inputs, it runs again the one in `--out`.
int run_batch(BatchOptions options, const CommandLine& line);

/// --decisions, else the file in --out; empty if there is none.
fs::path decisions_asked(const BatchOptions& options, const Wording& say);

/// Takes the folder for this run, unless `out` has it already. Says so if it has to wait.
void lock_results_folder(std::optional<ResultsFolder>& out, const fs::path& folder,
                         const Wording& say);

/// For a folder that holds another lab. Its decisions go with it, unless --decisions names them.
void set_last_lab_aside(const BatchOptions& options, ClassResults& results, ResultsFolder& out,
                        const Wording& say);

}  // namespace dessin
