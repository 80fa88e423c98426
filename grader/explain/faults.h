#pragma once

#include "judge/examination.h"

namespace dessin {

/// Throws a GraderError if the fault is that the library could not be loaded.
Finding fault_finding(const Examination& exam, const Fault& fault, const Chunk& definition,
                      const fs::path& library);

/// One finding for each kind of fault in the attempt, on its smallest case.
std::vector<Finding> explain_faults(const Examination& exam, const Attempt& attempt,
                                    const Chunk& definition);

}  // namespace dessin
