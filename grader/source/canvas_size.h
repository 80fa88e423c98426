#pragma once

#include <optional>

#include "image/canvas.h"
#include "source/chunks.h"

namespace dessin {

/// Wider than tall, both sides prime, with room for every segment of the sweep.
constexpr Size grading_size{47, 37};

/// The name of the global array that the file draws in, if it has one.
std::optional<std::string> find_canvas(const std::vector<Chunk>& chunks);

/// Sets the canvas, and each constant that gives its size, to the grading size, and returns that
/// size. It is square only if the file has no way to tell its width from its height.
Size resize_canvas(std::vector<Chunk>& chunks);

}  // namespace dessin
