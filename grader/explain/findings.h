#pragma once

#include "explain/account.h"
#include "judge/cause.h"

namespace dessin {

struct Explanation {
    /// What is left once the proven mistakes are mended, if they are not all.
    struct Rest {
        Attempt attempt;
        Account account;
        std::vector<Gravity> mended;
    };

    std::vector<Finding> findings;  ///< At least one, and first the one that a teacher would give.
    Account account;
    Causes remedies = {};
    std::optional<Rest> rest = {};
};

/// For an attempt that is not perfect. `diagnosis` is of that attempt, by these `models`.
Explanation explain_failure(const Examination& exam, Runner& runner, const Attempt& attempt,
                            const Mistakes& models, const Diagnosis& diagnosis,
                            const Workbench& bench);

}  // namespace dessin
