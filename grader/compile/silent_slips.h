#pragma once

#include "prepare/unit.h"
#include "sheets/signature.h"

namespace dessin {

/// Mends the first edits that gcc compiles though they cannot work, each as a near miss: a head
/// without its types, and in `main` a colour written as `"red"` or `(255, 0, 0)`, or the only
/// function that prints named but not called.
void mend_silent_slips(Unit& unit, const std::vector<Signature>& sheet);

}  // namespace dessin
