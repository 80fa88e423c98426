// Reading the standard headers is a sixth of a compile, and most files can do with a few
// prototypes.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "syntax/symbol_table.h"

namespace dessin {

/// Whether these items use nothing of the standard headers but those prototypes, and have no name
/// that could clash with them. `known` are names that the glue declares.
bool can_do_without_headers(const std::vector<const TopLevelItem*>& items,
                            const SymbolTable& symbols, const std::set<std::string>& known);

/// What replaces this item, if it includes a common header.
std::optional<std::string_view> light_header(const TopLevelItem& item);

}  // namespace dessin
