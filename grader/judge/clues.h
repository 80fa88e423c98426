#pragma once

#include "sheets/mistake.h"
#include "source/chunks.h"

namespace dessin {

/// The line that a hint is about if just one fits the clue; else the function's first line.
int line_of_clue(const Chunk& function, Clue clue);

}  // namespace dessin
