#pragma once

// Tells a program that is slow from one that loops, by whether it still reaches new pixels.

namespace dessin::runner {

/// Notes the canvas. Gives whether a pixel has changed that had not since the first call. It is
/// safe in a signal handler.
bool reached_new_pixels();

}  // namespace dessin::runner
