#pragma once

#include <optional>

#include "syntax/lexer.h"

namespace dessin {

/// A function's head in the form that parse_signature() reads: `float` becomes `double`, and an
/// integer that is passed by value becomes `int`. Nothing if the head needs any other type, repeats
/// a parameter's name, or uses a name that the grader reserves.
std::optional<std::string> plain_prototype(TokenSpan head);

}  // namespace dessin
