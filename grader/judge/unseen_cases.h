#pragma once

#include "judge/casebook.h"
#include "syntax/symbol_table.h"

// A report shows failing calls, and code could list them one by one. So a pass is confirmed on
// cases that are drawn from the code's own tokens: each edit draws others, and a kit draws the same
// as `batch`.
namespace dessin {

/// From the tokens of the function and of all that it uses.
std::uint64_t seed_of_code(const SymbolTable& symbols, const std::string& function,
                           std::uint64_t seed);

/// A few calls of each of the book's families that it does not have. A family may be left out.
Casebook unseen_cases(const Casebook& book, Size size, std::uint64_t seed);

/// The book with those cases at the end of their families.
Casebook with_cases(Casebook book, const Casebook& more);

}  // namespace dessin
