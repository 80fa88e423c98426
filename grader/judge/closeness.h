#pragma once

#include "judge/attempt.h"

namespace dessin {

/// Every drawing is in the right colours, and nowhere more than a pixel from a right one.
bool is_within_a_pixel(const Attempt& attempt);

/// It is wrong by no more than a helper's other choice of rounding could make it.
bool is_barely_wrong(const Attempt& attempt);

/// Whether some case has several right answers.
bool leaves_a_choice(const Casebook& book);

/// Whether some result of a right answer may be 1 more or less than another's.
bool leaves_a_whole_level(const Casebook& book);

}  // namespace dessin
