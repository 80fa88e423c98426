#pragma once

#include "compile/program.h"

namespace dessin {

/// For a unit that the compiler rejects: it with the repairs that it needs, if there are any.
std::optional<Unit> with_repairs(const Unit& unit, const BuildSite& site);

}  // namespace dessin
