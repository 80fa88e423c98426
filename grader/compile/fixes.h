#pragma once

#include "syntax/splice.h"
#include "syntax/syntax.h"

namespace dessin {

/// A small edit that may make a function compile.
struct Fix {
    std::string kind;  ///< Equal for the same slip made twice.
    int line = 0;
    Splices splices;
    bool drops_a_statement = false;
    std::string message = {};  ///< Its key, where the compiler's error would mislead.
};

/// For a function that was set aside, from the compiler's first error: a sign or a brace lost or
/// too many, a misspelt name, a variable never declared. `index` is its place among the items.
std::optional<Fix> likely_fix(const TopLevelItem& function, std::size_t index,
                              const SymbolTable& symbols, const Predeclared& known);

}  // namespace dessin
