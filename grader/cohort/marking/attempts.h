#pragma once

#include "cohort/marking/versions.h"

namespace dessin {

/// As `versions_of`, for work of which the platform kept every attempt.
std::vector<Version> attempted_versions(const Work& work, const FetchPlan& plan,
                                        std::vector<Message>& notices);

}  // namespace dessin
