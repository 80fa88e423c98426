#pragma once

#include "cohort/enrolment/student.h"

namespace dessin {

/// Gives each piece of work to the listed students whose it is, and adds a student for each that is
/// nobody's. Wherever that could be wrong, both sides get a notice. `sheet` is the worksheet's
/// platform.
void match_works(std::vector<Work> works, Platform sheet, Students& students,
                 std::vector<Message>& warnings);

/// Adds the worksheet's participants to the roster's students, joining those who are on both.
void join_lists(Students participants, Students& students);

}  // namespace dessin
