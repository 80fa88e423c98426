#pragma once

#include "judge/grading_context.h"

namespace dessin {

/// Makes the calls of a failed attempt again, each with the file's variables as they start. If all
/// then pass, the mistake is a variable that keeps its value from call to call.
std::optional<Finding> find_kept_value(const GradingContext& grading, Runner& runner,
                                       const Attempt& failed);

}  // namespace dessin
