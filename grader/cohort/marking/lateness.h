#pragma once

#include "cohort/reading/student.h"
#include "intake/containers/git.h"

namespace dessin {

struct LateRules {
    std::optional<std::time_t> deadline;
    std::string zone;
    Seconds grace = 0;
    double penalty = 0;  ///< Points for each late day, whole or partial.

    /// Late days after the grace period, rounded up.
    long days_in(Seconds late_by) const {
        return late_by <= grace ? 0 : (late_by - grace + one_day - 1) / one_day;
    }
    /// The later of the class's deadline and a student's extension.
    std::optional<std::time_t> due_with(std::optional<std::time_t> extension) const {
        return std::max(deadline, extension);
    }
};

/// By how much work missed its deadline. A platform that rounds leaves a range.
struct Lateness {
    Seconds least = 0;
    Seconds most = 0;
};

/// From the time of the work, and the later of the class's deadline and the student's extension.
/// Nothing if it is known to be late, but not by how much.
std::optional<Lateness> lateness(const Timing& timing, const std::optional<History>& history,
                                 const LateRules& rules);

}  // namespace dessin
