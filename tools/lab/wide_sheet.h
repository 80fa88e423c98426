#pragma once

#include "sheets/sheet.h"

namespace dessin {

/// `dessin` with its rules, but with at least ten times as many cases, drawn at random from the
/// signatures alone so that they owe nothing to the families.
const Sheet& wide_sheet();

}  // namespace dessin
