#pragma once

#include "judge/examination.h"
#include "mark/rubric.h"
#include "pipeline/grade.h"

namespace dessin {

using Runners = std::vector<std::unique_ptr<Runner>>;

/// Judges and explains the functions, with a thread for each runner.
std::vector<Assessment> assess_all(const Examination& exam, const Rubric& rubric,
                                   const Runners& runners, Depth depth);

}  // namespace dessin
