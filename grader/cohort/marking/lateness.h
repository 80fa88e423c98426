#pragma once

#include "cohort/enrolment/student.h"
#include "intake/containers/git.h"

namespace dessin {

struct LateRules {
    std::optional<std::time_t> deadline;
    std::string zone;
    Seconds grace = 0;
    double penalty = 0;  ///< For each day begun.

    /// Days begun once the grace is over.
    long days_in(Seconds late_by) const {
        return late_by <= grace ? 0 : (late_by - grace + one_day - 1) / one_day;
    }
};

/// The least and the most that Moodle's lateness can be. Its words drop the smaller units, so
/// the two differ unless the dates tell.
std::pair<Timing, Timing> bounds_of(const Timing& timing, const LateRules& rules);

/// By how much the work missed the student's own deadline: 0 if it did not, and nothing if it is
/// known to be late but not by how much.
std::optional<Seconds> lateness(const Timing& timing, const std::optional<History>& history,
                                const LateRules& rules);

}  // namespace dessin
