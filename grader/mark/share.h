#pragma once

#include <set>

#include "judge/attempt.h"
#include "judge/report.h"
#include "judge/rubric.h"

namespace dessin {

/// How a function's failures are accounted for.
struct Account {
    std::vector<Gravity> mistakes;      ///< Empty unless they account for every failure.
    std::set<std::size_t> half_credit;  ///< Families whose failures one slip explains.
    bool is_stub = false;
    bool by_edit = false;  ///< No model tells what it draws instead.
};

struct Share {
    double value = 0;
    Message reason;
    std::vector<FamilyResult> families;
};

/// The larger of what works and of how near it is, as docs/grading.md tells.
Share share_of(const Attempt& attempt, const Account& account, const Shares& shares);

}  // namespace dessin
