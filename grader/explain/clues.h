#pragma once

#include "judge/examination.h"

namespace dessin {

/// On the one line that fits the clue, in the function or else in its own helpers. With none or
/// several, the finding is about the function as a whole.
Finding finding_by_clue(const Examination& exam, const Chunk& function, Clue clue, std::string code,
                        Message message);

/// Whether the function has a loop on that line, and nothing after its head.
bool is_head_of_loop(const Chunk& function, int line);

/// The first line that assigns to a cell of that parameter, or 0.
int line_of_assignment(const Chunk& function, std::size_t parameter);

/// Of the first `;` or `{}` that stands where a statement was wanted, or 0.
int line_of_empty_statement(const Chunk& function);

}  // namespace dessin
