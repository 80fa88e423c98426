#pragma once

#include "compile/program.h"

namespace dessin {

/// For a unit that the compiler rejects: it with the repairs that it needs, if there are any.
std::optional<Unit> with_repairs(const Unit& unit, const BuildSite& site);

/// `print_canvas;` and `void print_canvas(void);` compile in `main`, and call nothing. They become
/// calls if the program has no other way to print.
void mend_missed_call(Unit& unit);

}  // namespace dessin
