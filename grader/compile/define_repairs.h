#pragma once

#include "syntax/symbol_table.h"

namespace dessin {

struct DefineRepair {
    Message message;
    std::string name;
    std::string line;  ///< The `#define` that was meant.
};

/// For the words of a `#define` that has more, or other, than a name and a value.
std::optional<DefineRepair> repair_define(const Tokens& words, const SymbolTable& symbols);

/// For a line that gives a number to an array's size, which the file defines nowhere.
std::optional<DefineRepair> repair_lost_define(const std::string& line, const SymbolTable& symbols);

/// Whether a global array has this name for one of its sizes.
bool sizes_a_global(const std::string& name, const SymbolTable& symbols);

}  // namespace dessin
