#pragma once

#include "explain/edits/edit.h"

namespace dessin {

/// Whether a `continue` could stand at this token.
bool is_in_a_loop(std::size_t at, const Statement& body);

/// What must come first in a block that holds a copy of these tokens, so that its labels are its
/// own. Nothing if no copy can stand for them: code elsewhere jumps in, or they hold a directive.
std::optional<std::string> opening_of_a_copy(std::size_t first, std::size_t end,
                                             const EditContext& context);

}  // namespace dessin
