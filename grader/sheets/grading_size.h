#pragma once

#include "image/canvas.h"

namespace dessin {

/// Wider than tall, both sides prime, with room for every segment of the sweep.
constexpr Size grading_size{47, 37};

/// Taller than wide, both sides even.
constexpr Size even_size{38, 48};

}  // namespace dessin
