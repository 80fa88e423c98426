#pragma once

#include "prepare/unit.h"
#include "sheets/signature.h"

namespace dessin {

/// Makes gradable what is nearly as the sheet asks: a function under a near-miss name, and one that
/// prints to a `FILE *` that the sheet does not pass. Each is noted in `unit.adopted`.
void adopt_near_misses(Unit& unit, const std::vector<Signature>& sheet,
                       const WantedNames& exercises);

}  // namespace dessin
