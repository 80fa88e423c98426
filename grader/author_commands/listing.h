#pragma once

#include "author_commands/draft.h"
#include "prepare/unit.h"

namespace dessin {

/// Fills in what the solution's text tells: the exercises, what is given, and what is left out.
void list_exercises(const Unit& unit, Draft& draft);

/// Throws Ungradable.
DraftExercise draft_exercise(const TopLevelItem& function, const SymbolTable& symbols,
                             bool on_canvas);

}  // namespace dessin
