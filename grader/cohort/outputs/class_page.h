#pragma once

#include "cohort/outputs/similar_pages.h"

namespace dessin {

std::string write_class_page(const ClassResults& results, const std::vector<PairPage>& pairs,
                             const Decisions& decisions, const Wording& say);

/// How many were graded, absent and not graded, and the mean and median mark.
std::string class_summary(const ClassResults& results, const Wording& say);

}  // namespace dessin
