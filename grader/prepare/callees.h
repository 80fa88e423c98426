#pragma once

#include "sheets/signature.h"
#include "syntax/syntax.h"

namespace dessin {

/// The functions of a sheet, for the reader of C.
Callees callees_of(const std::vector<Signature>& sheet);

}  // namespace dessin
