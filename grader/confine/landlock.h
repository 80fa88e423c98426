#pragma once

#include <vector>

#include "support/files.h"

namespace dessin {

/// The kernel's Landlock version, 0 where it has none.
int landlock_version();

/// A ruleset that closes the whole file system but for these trees; paths that do not exist are
/// passed over. Empty where the kernel has no Landlock.
Descriptor landlock_ruleset(const std::vector<fs::path>& readable, const fs::path& writable);

/// What any dynamically linked program needs to read.
std::vector<fs::path> system_libraries();

}  // namespace dessin
