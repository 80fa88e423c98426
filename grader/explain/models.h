#pragma once

#include "judge/casebook.h"
#include "prepare/fit.h"

namespace dessin {

/// The sheet's mistakes, after the one that this definition's parameter names suggest.
Mistakes mistakes_to_try(const SymbolTable& symbols, const Function& function, const Fit& fit);

/// Has the solution run, in one go, the calls that that model will ask it for.
void prepare_reordered(const Casebook& book, const Fit& fit);

}  // namespace dessin
