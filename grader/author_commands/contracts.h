#pragma once

#include "author_commands/draft.h"

namespace dessin {

/// Reads which calls the solution is meant for: what it asserts, and the few values that a
/// character or an enumeration takes. Where it has two bounds and never compares them, it asks.
void read_contract(const TopLevelItem& function, const SymbolTable& symbols,
                   const std::vector<Form>& forms, DraftExercise& exercise);

}  // namespace dessin
