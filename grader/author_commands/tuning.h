#pragma once

#include "author_commands/draft.h"

namespace dessin {

// Makes a draft's cases exercise its solution.

/// Widens or narrows ranges until the solution's tests come out both ways, and adds the calls that
/// exercises make to one another.
void reach_branches(Draft& draft, const Submission& solution, const SymbolTable& symbols);

/// Adds a call for each mutant that would keep full marks, and that some call shows to be wrong.
void kill_mutants(Draft& draft, const Submission& solution, std::size_t most,
                  const OnProgress& advance);

}  // namespace dessin
