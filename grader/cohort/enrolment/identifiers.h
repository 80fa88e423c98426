#pragma once

#include "cohort/reading/student.h"

namespace dessin {

/// Gives each student their keys and their id, and puts them in order of id. Their `id` may already
/// hold the name to make it from. Gives those of `known` who are no longer in the class.
std::vector<Identity> identify(Students& students, const std::vector<Identity>& known);

}  // namespace dessin
