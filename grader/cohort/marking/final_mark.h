#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// Sets each student's final mark from the grader's own, their lateness and the instructor's
/// decisions. `earlier` is the last run's, and may be null. Nothing is graded again. `folder` is
/// the class's.
void settle_final_marks(ClassResults& results, const Decided& decided, const ClassResults* earlier,
                        const fs::path& folder);

/// The name of a student for whom a decision changes what is graded, which only `batch` can do.
std::optional<std::string> first_to_grade_again(const ClassResults& results,
                                                const Decided& decided);

}  // namespace dessin
