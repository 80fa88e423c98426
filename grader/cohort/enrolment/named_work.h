#pragma once

#include "cohort/enrolment/discovery.h"

namespace dessin {

/// The work at a path that an instructor wrote: whole, or from any folder of the inputs on, through
/// archives too. A path that fits several places gives them all.
std::vector<Work> works_named(const std::string& path, const Discovery& found);

/// Whether one lies within the other, or they are the same.
bool works_overlap(const Work& a, const Work& b);

}  // namespace dessin
