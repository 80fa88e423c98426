#pragma once

#include "explain/diagnosis.h"
#include "judge/examination.h"
#include "mark/share.h"

namespace dessin {

struct Explanation {
    std::vector<Finding> findings;  ///< At least one, and first the one that a teacher would give.
    Account account;
    std::vector<Mend> mends;
};

/// What the models alone account for.
Account account_of(const Attempt& attempt, const Diagnosis& diagnosis, const Chunk& definition);

/// For an attempt that is not perfect.
Explanation explain_failure(const Examination& exam, Runner& runner, const Attempt& attempt,
                            const Diagnosis& diagnosis);

/// For failures in the families that do not count.
std::vector<Remark> open_case_remarks(const Examination& exam, const Attempt& attempt,
                                      const Chunk& definition);

}  // namespace dessin
