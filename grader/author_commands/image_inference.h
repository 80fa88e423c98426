#pragma once

#include "author_commands/inference.h"

namespace dessin {

/// Finds which arrays are images, and which numbers are their sides or places in them. `is_single`
/// marks the parameters that hold one value.
void guess_images(const Signature& signature, const std::vector<Form>& forms,
                  const std::vector<bool>& is_single, const SymbolTable& symbols,
                  std::vector<Guess>& guesses);

}  // namespace dessin
