#pragma once

#include "author_commands/experiments.h"

namespace dessin {

/// The simplest formulas that give the sizes of what the solution allocated for that output, in
/// every call. `inputs` is the exercise's signature.
std::optional<MadeSizes> fit_made_sizes(const PlannedParameter& output, const Signature& inputs,
                                        const Observed& seen);

}  // namespace dessin
