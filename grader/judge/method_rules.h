#pragma once

#include "judge/grading_context.h"

namespace dessin {

// What an exercise demands of the code itself, whatever it draws. The earlier exercises that a
// function calls answer for themselves.

/// A call that the function may not make, in it or in its own helpers. It then earns nothing.
std::optional<Finding> forbidden_call(const GradingContext& grading, const Function& function);

/// Floating point where only integers are allowed.
std::optional<Cause> real_method(const GradingContext& grading, const Function& function);

}  // namespace dessin
