#pragma once

#include "explain/findings.h"
#include "judge/report.h"
#include "mark/rubric.h"

namespace dessin {

struct Share {
    double value = 0;
    Message reason;
    std::vector<FamilyResult> families;
};

/// The larger of what works and of how near it is, as docs/grading.md tells.
Share share_of(const Attempt& attempt, const ScoringEvidence& scoring, const Shares& shares);

/// Or else what it earns with its proven mistakes mended, less what those cost.
Share share_of(const Attempt& attempt, const Explanation& explanation, const Shares& shares);

}  // namespace dessin
