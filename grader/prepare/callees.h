#pragma once

#include "sheets/signature.h"
#include "syntax/syntax.h"

namespace dessin {

/// What the parser must know of a sheet: its functions, and the squelette's variables and types.
Callees callees_of(const std::vector<Signature>& sheet);

}  // namespace dessin
