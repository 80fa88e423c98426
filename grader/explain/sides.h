#pragma once

#include "judge/attempt.h"

namespace dessin {

/// For a shape that is within a pixel of a right one: says on which side of it, if always the same.
Message describe_near_shape(const Attempt& attempt);

}  // namespace dessin
