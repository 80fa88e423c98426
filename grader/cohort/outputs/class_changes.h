#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// The marks that differ from the last run's, and the students who are gone, as lines.
std::vector<std::string> changes_between(const ClassResults& earlier, const ClassResults& results,
                                         const Wording& say);

/// What was decided in `file`, by student and by mistake, as lines.
std::vector<std::string> decision_lines(const ClassResults& results, const Decided& decided,
                                        const std::string& file, const Wording& say);

}  // namespace dessin
