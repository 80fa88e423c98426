#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// With semicolons and decimal commas in French, commas and points in English.
std::string write_grades(const ClassResults& results, const Wording& say);

}  // namespace dessin
