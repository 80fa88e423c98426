#pragma once

#include "author_commands/inference.h"
#include "sheets/sheet.h"

namespace dessin {

/// Whether it works levels out and does not say how it rounds them, so that a right answer could be
/// a level off.
bool leaves_rounding_open(const Signature& signature, const std::vector<Guess>& guesses,
                          const SymbolTable& symbols);

/// Whether each level that it gives is one that it was given, or 0 or 255.
bool only_moves_levels(const Function& function);

/// The numbers that it compares something with, but for the smallest.
std::vector<double> compared_constants(const std::string& function, const SymbolTable& symbols);

}  // namespace dessin
