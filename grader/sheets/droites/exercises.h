#pragma once

#include "sheets/dessin/exercises.h"

namespace dessin {

Sheet droites_sheet();

Function thick_line_function();
Function line_3d_function();

}  // namespace dessin
