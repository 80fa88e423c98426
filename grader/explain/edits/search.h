#pragma once

#include "explain/edits/workbench.h"

namespace dessin {

/// Edits after which every case passes: one, the same in several places, or two different ones.
using Repair = std::vector<const Edit*>;

/// Tries the likeliest first. It is bounded by counts, so every machine finds the same. Empty if
/// there is none.
Repair find_repair(const Workbench& bench, Runner& runner, const Attempt& attempt);

}  // namespace dessin
