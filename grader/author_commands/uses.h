#pragma once

#include "syntax/symbol_table.h"

// What a solution does with a value, read from its text and from that of the functions it calls.

namespace dessin {

struct Uses {
    bool is_read_as_a_file = false;  ///< As a stream, or by its name.
    bool is_written_as_a_file = false;
    bool is_a_whole_number = false;  ///< It is a text that is converted to one.
    bool is_a_real = false;
    bool is_freed = false;
    std::string variable = {};            ///< The one that gets its number.
    std::vector<std::string> words = {};  ///< The strings that it is compared with.
};

/// `expression` is as C writes it: a name, `argv[2]`, `"in.ppm"`.
Uses uses_of(const std::string& expression, const TopLevelItem& function,
             const SymbolTable& symbols);

/// Whether the first thing done with that pointer is to store something through it.
bool is_filled_first(const std::string& pointer, const TopLevelItem& function,
                     const SymbolTable& symbols);

/// Whether the function, or one that it calls, gives that global another value.
bool assigns(const std::string& function, const std::string& global, const SymbolTable& symbols);

/// Whether it uses one of these names, which have spaces between them, at any depth.
bool reaches_any(const std::string& function, std::string_view names, const SymbolTable& symbols);

/// The words of the function, and of those and of the macros that it uses, one text after another.
Tokens reached_words(const std::string& function, const SymbolTable& symbols);

/// Without its quotes; nothing unless the token is a string.
std::optional<std::string> string_in(const Token& token);

}  // namespace dessin
