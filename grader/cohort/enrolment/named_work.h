#pragma once

#include "cohort/enrolment/discovery.h"

namespace dessin {

/// Finds the work at a path that the instructor wrote. The path may leave out its first folders,
/// and may go into an archive. If it fits several places, all are returned.
std::vector<Work> works_named(const std::string& path, const Discovery& found);

/// Whether one lies within the other, or they are the same.
bool works_overlap(const Work& a, const Work& b);

}  // namespace dessin
