#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// What the review's views show, as pages/state.js describes it. `files` are those of the class's
/// folder. A student whom the page already has, as `is_known` says, is null.
Json review_state(
    const ClassResults& results, const Decided& decided, const std::set<std::string>& files,
    const Wording& say,
    const std::function<bool(std::size_t place, const StudentResult&)>& is_known = {});

}  // namespace dessin
