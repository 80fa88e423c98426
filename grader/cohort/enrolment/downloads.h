#pragma once

#include "cohort/enrolment/layout.h"

namespace dessin {

/// Takes the entries that Moodle or Canvas named out of `parts`, and gives each student's work.
std::vector<Work> take_lms_entries(std::vector<Work::Part>& parts, const Evidence& evidence);

}  // namespace dessin
