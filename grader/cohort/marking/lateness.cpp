#include "cohort/marking/lateness.h"

namespace dessin {

std::optional<Seconds> lateness(const Timing& timing, const std::optional<History>& history,
                                const LateRules& rules) {
    const auto due = timing.extension ? timing.extension : rules.deadline;
    const Seconds by_git =
        history && due && !history->pinned ? std::max<Seconds>(history->graded.time - *due, 0) : 0;
    if (!timing.late) return by_git;
    if (!timing.extension)
        return timing.late_by + by_git > 0 ? std::optional(std::max(timing.late_by, by_git))
                                           : std::nullopt;
    if (timing.handed_in) return std::max(*timing.handed_in - *timing.extension, by_git);
    if (!rules.deadline || timing.late_by == 0) return std::nullopt;
    return std::max(*rules.deadline + timing.late_by - *timing.extension, by_git);
}

}  // namespace dessin
