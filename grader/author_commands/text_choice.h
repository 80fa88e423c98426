#pragma once

#include "author_commands/experiments.h"

namespace dessin {

/// Runs the exercise as it is now drafted, on the first cases of each family or of one.
using Experiment = std::function<Observed(std::size_t most, const std::string& only)>;

/// Whether the call ends well and gives something.
bool has_succeeded(const Effect& effect);

/// Keeps the formats and the command lines that the solution works with. False if there is none.
bool choose_texts(DraftExercise& exercise, const SymbolTable& symbols, const Experiment& run);

/// Adds the wrong inputs that the solution notices, and says so by its result.
void choose_refusals(DraftExercise& exercise, const Experiment& run);

/// Asks students to read a BMP whose pixels start further on, if the solution does.
void choose_bmp_headers(DraftExercise& exercise, const Experiment& run);

}  // namespace dessin
