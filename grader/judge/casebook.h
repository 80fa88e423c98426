#pragma once

#include "sheets/sheet.h"

namespace dessin {

/// A function's cases with their right answers, side by side.
struct Casebook {
    const Function* function = nullptr;
    Families families;
    std::vector<std::vector<Expectation>> expectations;
};

Casebook casebook_of(const Function& function, Families families);
Casebook make_casebook(const Function& function, Size size, std::uint64_t seed);

/// Made on first use and kept for the life of the process: a class shares one set.
const Casebook& casebook_for(const Function& function, Size size, std::uint64_t seed);

}  // namespace dessin
