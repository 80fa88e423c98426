#pragma once

#include "judge/grading_context.h"
#include "mark/rubric.h"

namespace dessin {

/// Charges each cause once, to the first function of its list that counts; the others inherit. The
/// assessments are in the sheet's order, and were made with the causes mended.
void charge_causes(const Causes& causes, const Rubric& rubric, Assessments& assessments);

}  // namespace dessin
