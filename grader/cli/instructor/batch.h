#pragma once

#include "cli/instructor/batch_options.h"
#include "cohort/outputs/results_folder.h"

namespace dessin {

/// Grades a class. Without inputs, it runs again the one in `--out`.
int run_batch(BatchOptions options, const CommandLine& line);

/// --decisions, else the file in --out; empty if there is none.
fs::path decisions_asked(const BatchOptions& options, const Wording& say);

/// Locks the results folder, unless `out` already holds it. Prints a line if it has to wait.
void lock_results_folder(std::optional<ResultsFolder>& out, const fs::path& folder,
                         const Wording& say);

/// Moves another lab's results out of the folder, into `previous/`. Its decisions move too, unless
/// --decisions names that file.
void set_last_lab_aside(const BatchOptions& options, ClassResults& results, ResultsFolder& out,
                        const Wording& say);

}  // namespace dessin
