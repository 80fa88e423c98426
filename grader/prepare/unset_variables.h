#pragma once

#include "syntax/symbol_table.h"

namespace dessin {

/// A local variable that is declared without a value.
struct UnsetVariable {
    std::size_t name;  ///< Its token.
    std::size_t end;   ///< The `,` or the `;` that follows it.
    /// An array, a struct, or a variable whose address is taken: the runner sees each read of it.
    bool is_in_memory;
};

/// Leaves out the numbers and pointers that every path assigns before it reads them.
std::vector<UnsetVariable> unset_variables(const TopLevelItem& function,
                                           const SymbolTable& symbols);

/// How the glue and the runner name a token of an item.
constexpr std::int64_t unset_site(std::size_t item, std::size_t token) {
    return static_cast<std::int64_t>((item << 32U) + token);
}

}  // namespace dessin
