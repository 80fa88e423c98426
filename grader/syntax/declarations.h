#pragma once

#include <set>
#include <string>
#include <vector>

#include "syntax/top_level_items.h"

namespace dessin {

/// The names that a top-level item defines: a function, a macro, variables, types, tags
/// and enumeration constants. A prototype or an `extern` defines none.
std::vector<std::string> defined_names(const TopLevelItem& item);

/// Whether the item uses `name` only as a tag, as `struct line { … };` does `line`. A function, a
/// type or a variable may have the same name.
bool is_only_a_tag(const TopLevelItem& item, const std::string& name);

/// The tokens of each parameter of a function or a prototype; none for `(void)`.
std::vector<TokenSpan> parameters_of(const TopLevelItem& item);

/// The names of a function's parameters and local variables.
std::set<std::string> local_names(const TopLevelItem& function);

/// Whether the body is only what silences the compiler: `(void)x;`, `return 0;`.
bool has_empty_body(const TopLevelItem& function);

/// Whether `item` is a function whose body is not empty. It may be null.
inline bool is_written(const TopLevelItem* item) {
    return item != nullptr && item->is_function() && !has_empty_body(*item);
}

/// An item's tokens with each directive split into its own tokens.
Tokens all_words(const TopLevelItem& item);

/// Whether the words of a `#define` are those of a function-like macro.
bool takes_arguments(const Tokens& words);

/// How much a token deepens or closes brackets of any kind: 1, 0 or -1.
int bracket_step(const Token& token);

}  // namespace dessin
