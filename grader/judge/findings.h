#pragma once

#include "judge/diagnosis.h"
#include "judge/examination.h"

namespace dessin {

struct Marking {
    double share = 0;
    std::vector<FamilyResult> families;
    Diagnosis diagnosis;
};

/// Families share a function's points equally: all, half for one slip, or nothing.
Marking mark_attempt(const Attempt& attempt, const Mistakes& known);

/// At least one finding for an attempt that is not perfect, the most useful first.
std::vector<Finding> explain_failure(const Examination& exam, const Attempt& attempt,
                                     const Diagnosis& diagnosis, const Chunk& definition);

/// For failures in the families that do not count.
std::vector<Remark> open_case_remarks(const Examination& exam, const Attempt& attempt,
                                      const Chunk& definition);

}  // namespace dessin
