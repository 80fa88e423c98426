#pragma once

#include "judge/grading_context.h"
#include "mark/rubric.h"

namespace dessin {

/// Gives each function its points and its causes, gathers the remarks, and adds up.
Report assemble_report(const GradingContext& grading, const Rubric& rubric,
                       const GivenFunctions& given, std::vector<Assessment>& assessments);

/// Puts in `report` what went wrong in another run of some of its functions.
void take_failures(Report other, const Rubric& rubric, Report& report);

}  // namespace dessin
