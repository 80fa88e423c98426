#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// With semicolons and decimal commas in French, commas and points in English.
std::string write_grades(const ClassResults& results, const Wording& say);

/// As Pronote takes it: a number, `Abs` or `Disp`; empty for work that could not be graded.
std::string pasted_mark(const StudentResult& student, const Wording& say);
/// A line for each student of the instructor's list, in its order. Empty without a list.
std::string write_mark_column(const ClassResults& results, const Wording& say);

}  // namespace dessin
