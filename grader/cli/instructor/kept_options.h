#pragma once

#include "cli/instructor/batch_options.h"

// A class keeps its options until they are changed, or dropped with --forget.
namespace dessin {

/// For a command that names its inputs: adds the last run's options that it does not replace, and
/// returns them. Nothing is kept from another lab.
OptionValues keep_options(BatchOptions& options);

/// The run that made the class in `out`. Throws an InputError that says what an older class lacks.
RememberedRun last_run(const fs::path& out);

/// That run, with the options of `given` in place of its own. Moves to the folder where it was
/// typed.
BatchOptions recall_options(const BatchOptions& given);

}  // namespace dessin
