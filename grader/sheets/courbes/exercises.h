#pragma once

#include "sheets/dessin/exercises.h"

namespace dessin {

Sheet courbes_sheet();

}  // namespace dessin
