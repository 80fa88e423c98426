#pragma once

#include "judge/grading_context.h"

namespace dessin {

/// A function that is right only by what its unset memory happened to hold.
struct UnsetReliance {
    Attempt attempt;  ///< The same calls, with other bytes there.
    Finding finding;
};

/// Whether the code that it ran may read an unset variable where the runner cannot see it.
bool has_unwatched_variables(const GradingContext& grading, const Attempt& attempt);

/// Makes the calls of a perfect attempt again, with other bytes in whatever it may have read before
/// giving it a value. Code that reads nothing of the kind costs no run.
std::optional<UnsetReliance> find_unset_reliance(const GradingContext& grading, Runner& runner,
                                                 const Attempt& passed);

}  // namespace dessin
