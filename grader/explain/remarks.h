#pragma once

#include "judge/grading_context.h"

namespace dessin {

/// What the source and the compiler give cause to say, at no cost in points.
std::vector<Remark> source_remarks(const GradingContext& grading);

/// For failures in the families that do not count.
std::vector<Remark> open_case_remarks(const GradingContext& grading, const Attempt& attempt,
                                      const TopLevelItem& definition);

}  // namespace dessin
