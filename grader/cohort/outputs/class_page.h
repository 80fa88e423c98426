#pragma once
#include "cohort/marking/results.h"

namespace dessin {

/// The review's views, which start from `state`.
std::string write_class_page(const ClassResults& results, const Json& state, const Wording& say);

/// How many were graded, absent and not graded, and the mean and median mark.
std::string class_summary(const ClassResults& results, const Wording& say);

}  // namespace dessin
