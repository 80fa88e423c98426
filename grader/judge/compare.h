#pragma once

#include "sheets/expectation.h"

namespace dessin {

/// What keeps an effect out of a set of right answers. Modified inputs are not looked at.
Difference compare(const Expectation& expected, const Case& call, const Effect& effect);

/// The same, for showing beside the picture that `reference` draws. Where right answers differ
/// much, the nearest one may lack a pixel that this picture has; the differences are then from the
/// picture.
Difference compare_for_showing(const Expectation& expected, const Case& call, const Effect& effect,
                               const Effect& reference);

}  // namespace dessin
