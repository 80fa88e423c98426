#pragma once

#include "cohort/enrolment/enrolment.h"
#include "cohort/marking/results.h"
#include "cohort/marking/versions.h"
#include "mark/rubric.h"

namespace dessin {

/// The flagged students by name, the summary, then `told`. With `before_copies`, only those
/// who have had a copy added since are named.
std::string class_screen(const ClassResults& results, const std::vector<std::string>& told,
                         const Wording& say, const ClassResults* before_copies = nullptr);

/// Who was found, with which files, and who matches nobody. Remotes are not fetched.
std::string dry_run_screen(const Enrolment& enrolment, const FetchPlan& plan, const Rubric& rubric,
                           const ClassResults* earlier, const Wording& say);

}  // namespace dessin
