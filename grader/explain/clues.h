#pragma once

#include "sheets/mistake.h"
#include "syntax/chunks.h"
#include "syntax/survey.h"

namespace dessin {

std::set<int> lines_of_clue(const Chunk& function, Clue clue);

/// The line that a hint is about if just one fits the clue; else the function's first line.
int line_of_clue(const Chunk& function, Clue clue);

/// The first line that assigns to a cell of that parameter; else the function's first line.
int line_of_assignment(const Chunk& function, std::size_t parameter);

/// Whether the function, or one that it calls, could hold the construct that a hint blames.
bool may_hold(const Survey& survey, const std::string& function, Clue clue);

/// Of the first `;` or `{}` that stands where a statement was wanted, or 0.
int line_of_empty_statement(const Chunk& function);

}  // namespace dessin
