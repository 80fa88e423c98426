#pragma once

#include "explain/account.h"
#include "judge/report.h"
#include "mark/rubric.h"

namespace dessin {

struct Share {
    double value = 0;
    Message reason;
    std::vector<FamilyResult> families;
};

/// The larger of what works and of how near it is, as docs/grading.md tells.
Share share_of(const Attempt& attempt, const Account& account, const Shares& shares);

}  // namespace dessin
