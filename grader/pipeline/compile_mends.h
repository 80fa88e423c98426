#pragma once

#include "judge/revision.h"
#include "mark/rubric.h"

namespace dessin {

/// A submission in which the functions that a small edit makes compile have had it.
struct Compiled {
    std::vector<std::unique_ptr<Revision>>
        revisions;  ///< The last is the one to grade; none if nothing was mended.
    Causes causes;  ///< One for each of those functions, which lists none yet.
};

Compiled mend_compile_errors(const GradingContext& grading);

/// One cause for each near miss that was mended before the file was built. Where no function that
/// is graded uses its line, it becomes a remark instead.
Causes causes_of_near_misses(const GradingContext& grading, const Rubric& rubric,
                             Assessments& assessments);

}  // namespace dessin
