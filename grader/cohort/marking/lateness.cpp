#include "cohort/marking/lateness.h"

namespace dessin {

std::pair<Timing, Timing> bounds_of(const Timing& timing, const LateRules& rules) {
    constexpr Seconds minute = 60;
    const Seconds said = timing.late_by;
    const Seconds dropped = said >= 365 * one_day ? one_day
                            : said >= one_day     ? 3600
                            : said >= 3600        ? minute
                                                  : 1;
    std::pair bounds{timing, timing};
    bounds.second.late_by += dropped - 1;
    for (const auto due : {timing.due, rules.deadline}) {
        if (!due || !timing.handed_in || !timing.late) continue;
        // Dates are shown to the minute. If they tell another story, Moodle has another deadline.
        const Seconds dated = *timing.handed_in - *due;
        if (dated <= said - minute || dated >= said + dropped + minute) continue;
        bounds.first.late_by = std::clamp(dated, said, said + dropped - 1);
        bounds.second.late_by = std::clamp(dated + minute - 1, said, said + dropped - 1);
        break;
    }
    return bounds;
}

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
