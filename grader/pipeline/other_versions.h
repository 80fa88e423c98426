#pragma once

#include "judge/report.h"

namespace dessin {

/// Grades each version of the work, and gives the report of the newest upload or else of the best,
/// with a remark on each of the others. Throws if none can be graded.
Report best_of_versions(std::vector<Unit> units, const Submission& submission,
                        const std::function<Report(Unit)>& grade_one);

}  // namespace dessin
