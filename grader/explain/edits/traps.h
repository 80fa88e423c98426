#pragma once

#include "explain/edits/workbench.h"

namespace dessin {

/// Short of a repair: a trap of C, such as an integer division, whose removal changes what the
/// failing call does and makes it no worse. May be null.
const Edit* find_trap(const Workbench& bench, Runner& runner, const Function& function,
                      const Trial& failing);

}  // namespace dessin
