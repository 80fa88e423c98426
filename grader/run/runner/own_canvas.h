#pragma once

#include "reference/surface.h"

namespace dessin::runner {

// Finds where a program keeps its pixels by watching what its own put_pixel writes, so that the
// canvas may be declared, allocated and ordered in any way.

using PutPixel = void (*)(int x, int y, int* colour);

/// Counts the pixels along x, or along y, in the reply. A fault ends the count as well as an edge
/// does.
void measure_canvas(PutPixel put_pixel, bool along_y);

/// Sets `surface.elsewhere`. False unless every pixel has three levels of its own.
bool locate_canvas(PutPixel put_pixel, reference::Surface& surface);

/// The same for an array laid out as the sheet says, when put_pixel misplaces its pixels: it only
/// shows what a cell is made of.
bool adopt_cells(PutPixel put_pixel, char* array, int cell_size, reference::Surface& surface);

}  // namespace dessin::runner
