#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// What pages/review.js needs, as JSON: the students, and the decisions as they stand.
std::string review_data(const ClassResults& results, const Decisions& decisions,
                        const Wording& say);

}  // namespace dessin
