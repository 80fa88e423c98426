#pragma once

#include "cohort/platforms/platform.h"

namespace dessin {

/// Whose each work is: by the platform's numbers and groups, else by its name.
std::vector<Match> find_owners(const std::vector<Work>& works, const Students& students);

}  // namespace dessin
