#pragma once

#include "judge/grading_context.h"

namespace dessin {

/// Mistakes that a helper or a macro may hold, and that no switch can mend: each needs a build of
/// its own. Those of rank 0 are traps of C that the text shows; the others are only guesses until
/// they are tried.
Causes rewrites_of(const GradingContext& grading, const TopLevelItem& helper);

}  // namespace dessin
