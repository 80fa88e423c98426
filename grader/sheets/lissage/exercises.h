#pragma once

#include "sheets/dessin/exercises.h"

namespace dessin {

Sheet lissage_sheet();

Function dither_function();
Function glyph_function();
Function flood_fill_function();
Function smooth_fill_function();

}  // namespace dessin
