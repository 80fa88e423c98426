#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// Sets each student's final mark from the grader's own, their lateness and the instructor's
/// decisions. `earlier` is the last run's, and may be null. Nothing is graded again.
void rule_on(ClassResults& results, const std::map<std::string, Decision>& decided,
             const ClassResults* earlier);

/// Throws an InputError if a decision would change what is graded, which only `batch` can do.
void require_graded_as_decided(const ClassResults& results,
                               const std::map<std::string, Decision>& decided,
                               const std::string& file);

}  // namespace dessin
