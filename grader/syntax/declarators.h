#pragma once

#include <optional>

#include "syntax/symbol_table.h"

namespace dessin {

/// One name and its type, as in `const pixel *rows[N]`.
struct Declared {
    Tokens base;  ///< The words of the type, without its qualifiers; a struct's braces too.
    std::string name = {};
    int pointers = 0;  ///< To the base.
    std::vector<std::string> extents =
        {};  ///< Outermost first. `(*a)[3]` has an empty one, then 3.
    bool is_const = false;
    std::string alias = {};  ///< How C can name the base, once typedefs are opened.

    int depth() const { return pointers + static_cast<int>(extents.size()); }
};

/// Of `int a, *b` with no `;`, or of a parameter. Nothing for a function or a bit-field.
std::vector<Declared> read_declarators(TokenSpan tokens);

/// With its base replaced by what the typedefs say, until it is none of theirs.
Declared without_typedefs(Declared declared, const SymbolTable& symbols);

/// Those of a struct, written out or named by its tag. Nothing for any other base.
std::optional<std::vector<Declared>> members_of(const Tokens& base, const SymbolTable& symbols);

/// Of a number, or of a name that stands for one.
std::optional<long> constant_value(const std::string& text, const SymbolTable& symbols);

}  // namespace dessin
