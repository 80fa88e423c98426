#pragma once

#include <optional>

#include "syntax/lexer.h"

namespace dessin {

/// A function's head as the sheets write it. `float` becomes `double`, and a scalar of any integer
/// type `int`. Nothing if it has a type that cannot be graded, or a name that is taken.
std::optional<std::string> plain_prototype(TokenSpan head);

}  // namespace dessin
