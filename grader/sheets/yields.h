#pragma once

#include "sheets/case.h"

namespace dessin {

/// Appends a number, a pointer or a table to the effect.
void add_yield(Yield yield, std::span<const double> numbers, Effect& effect);

/// Appends a file, or that there is none. Two images give the same results if they have the same
/// format and levels; two lists of numbers, if they have the same numbers; and two other texts, if
/// they differ only by blanks at the ends of lines.
void add_file_yield(std::string name, std::optional<std::string_view> bytes, Effect& effect);

}  // namespace dessin
