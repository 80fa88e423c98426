#pragma once

#include "cohort/reading/student.h"

namespace dessin {

/// Adds the worksheet's participants to the roster's students, joining those who are on both.
void join_lists(Students participants, Students& students);

}  // namespace dessin
