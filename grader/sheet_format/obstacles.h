#pragma once

#include <optional>

#include "syntax/symbol_table.h"

namespace dessin {

/// What makes a function's results depend on more than its arguments: chance, the clock, its input.
std::optional<Message> obstacle_in(const SymbolTable& symbols, const std::string& function,
                                   bool has_driver);

bool prints_something(const SymbolTable& symbols, const std::string& function);

/// Throws an InputError if the program includes the header of a graphics library.
void refuse_graphics(const std::vector<TopLevelItem>& items, const std::string& path);

/// Whether it computes with a constant such as 0.393, which floating point cannot hold exactly.
bool has_inexact_constants(const SymbolTable& symbols, const std::string& function);

/// Multiplies each such constant by 1 + `part`, to see which results depend on rounding.
void lean_constants(std::vector<TopLevelItem>& items, double part);

}  // namespace dessin
