#pragma once

#include "sheets/signature.h"
#include "syntax/syntax.h"

namespace dessin {

/// The names of the sheet and of its squelette, for the parser.
Predeclared predeclared_by(const std::vector<Signature>& sheet);

}  // namespace dessin
