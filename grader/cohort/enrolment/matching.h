#pragma once

#include "cohort/reading/student.h"

namespace dessin {

/// Gives each piece of work to the listed students whose it is, and adds a student for each that is
/// nobody's. Wherever that could be wrong, both sides get a notice.
void match_works(std::vector<Work> works, Students& students, std::vector<Message>& warnings);

}  // namespace dessin
