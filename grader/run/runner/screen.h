#pragma once

#include <optional>
#include <span>
#include <vector>

#include "image/change.h"
#include "run/protocol.h"

// A lab's own canvas, which its driver shows with DESSIN_SCREEN.

namespace dessin::runner {

void load_screen_tile(protocol::Reader& request, int width, int height);

/// Those of the last call. The screen is then forgotten, until a driver shows it again.
std::vector<Change> screen_changes();

/// The pixel that has this byte, if the screen has it.
std::optional<Point> screen_pixel_at(const char* place);
Rgb screen_colour(Point pixel);

}  // namespace dessin::runner
