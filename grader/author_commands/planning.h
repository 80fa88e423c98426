#pragma once

#include "author_commands/draft.h"

namespace dessin {

/// What a function's text says of its inputs and of its driver. Throws Ungradable.
DraftExercise draft_exercise(const TopLevelItem& function, const SymbolTable& symbols,
                             bool on_canvas);

/// For a function that cannot be drafted: a driver for its author to fill in.
std::string blank_driver(const TopLevelItem& function, const SymbolTable& symbols);

}  // namespace dessin
