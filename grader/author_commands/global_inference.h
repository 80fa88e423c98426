#pragma once

#include "author_commands/driver_plan.h"

namespace dessin {

/// Plans the globals that the function shares with the rest of the lab: a canvas, images, numbers.
/// Throws Ungradable for one that only the author can describe.
void plan_globals(const TopLevelItem& function, const SymbolTable& symbols, DriverPlan& plan);

}  // namespace dessin
