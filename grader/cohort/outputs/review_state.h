#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// What the review's views show, as pages/state.js describes it. `files` are those of the class's
/// folder.
Json review_state(const ClassResults& results, const Decided& decided,
                  const std::set<std::string>& files, const Wording& say);

}  // namespace dessin
