#pragma once

#include <set>
#include <string>
#include <vector>

#include "syntax/top_level_items.h"

namespace dessin {

/// The names that a top-level item brings into being: a function, a macro, variables, types, tags
/// and enumeration constants. A prototype or an `extern` brings none.
std::vector<std::string> defined_names(const TopLevelItem& item);

/// As `line` is in `struct line { … };`. A function, a type or a variable may have that name too.
bool is_only_a_tag(const TopLevelItem& item, const std::string& name);

/// The tokens of each parameter of a function or a prototype; none for `(void)`.
std::vector<TokenSpan> parameters_of(const TopLevelItem& item);

/// The names of a function's parameters and local variables.
std::set<std::string> local_names(const TopLevelItem& function);

/// Whether the body is only what silences the compiler: `(void)x;`, `return 0;`.
bool has_empty_body(const TopLevelItem& function);

/// Whether there is such a function, and it has more than that.
inline bool is_written(const TopLevelItem* item) {
    return item != nullptr && item->is_function() && !has_empty_body(*item);
}

/// An item's tokens with each directive opened into its words.
Tokens all_words(const TopLevelItem& item);

/// Whether the words of a `#define` are those of a function-like macro.
bool takes_arguments(const Tokens& words);

/// How much a token deepens or closes brackets of any kind: 1, 0 or -1.
int bracket_step(const Token& token);

}  // namespace dessin
