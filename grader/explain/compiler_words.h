#pragma once

#include "judge/grading_context.h"

namespace dessin {

/// If the finding quotes a common error, explains it, and puts the compiler's words beneath.
void explain_compile_error(Finding& finding);

/// The first warning in the function of a kind that makes results wrong.
std::optional<Finding> warning_finding(const GradingContext& grading,
                                       const TopLevelItem& definition);

}  // namespace dessin
