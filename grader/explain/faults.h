#pragma once

#include "judge/grading_context.h"

namespace dessin {

/// Throws a GraderError if the fault is that the library could not be loaded.
Finding fault_finding(const GradingContext& grading, const Fault& fault,
                      const TopLevelItem& definition, const fs::path& library);

/// One finding for each kind of fault in the attempt, on its smallest case.
std::vector<Finding> explain_faults(const GradingContext& grading, const Attempt& attempt,
                                    const TopLevelItem& definition);

}  // namespace dessin
