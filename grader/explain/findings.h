#pragma once

#include "explain/account.h"
#include "explain/edits/workbench.h"
#include "judge/examination.h"

namespace dessin {

struct Explanation {
    std::vector<Finding> findings;  ///< At least one, and first the one that a teacher would give.
    Account account;
    std::vector<Mend> mends;
};

/// For an attempt that is not perfect.
Explanation explain_failure(const Examination& exam, Runner& runner, const Attempt& attempt,
                            const Diagnosis& diagnosis, const Workbench& bench);

}  // namespace dessin
