#pragma once

#include <mutex>

#include "cohort/enrolment/enrolment.h"
#include "cohort/marking/results.h"
#include "cohort/marking/versions.h"
#include "mark/rubric.h"

namespace dessin {

/// Draws a bar on a terminal. In a log it prints a line at every 10%, or only the last one for a
/// small class.
class ProgressBar {
public:
    explicit ProgressBar(std::size_t total) : total_(total) {}
    void advance();

private:
    std::mutex mutex_;
    std::size_t total_;
    std::size_t done_ = 0;
};

/// The flagged students by name, the summary, then `told`.
std::string class_screen(const ClassResults& results, const std::vector<std::string>& told,
                         const Wording& say);

/// Who was found, with which files, and who matches nobody. Remotes are not fetched.
std::string dry_run_screen(const Enrolment& enrolment, const FetchPlan& plan, const Rubric& rubric,
                           const ClassResults* earlier, const Wording& say);

}  // namespace dessin
