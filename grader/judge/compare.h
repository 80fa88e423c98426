#pragma once

#include "sheets/expectation.h"

namespace dessin {

/// What keeps an effect out of a set of right answers. Modified inputs are not looked at.
Difference compare(const Expectation& expected, const Case& call, const Effect& effect);

}  // namespace dessin
