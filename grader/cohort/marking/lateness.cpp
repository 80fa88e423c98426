#include "cohort/marking/lateness.h"

namespace dessin {
namespace {

constexpr Seconds one_minute = 60;

/// Moodle shows only two units, so "1 day 2 hours late" means up to 59 minutes more.
Lateness range_before_rounding(Seconds said) {
    const Seconds dropped = said >= 365 * one_day ? one_day
                            : said >= one_day     ? 3600
                            : said >= 3600        ? one_minute
                                                  : 1;
    return {said, said + dropped - 1};
}

Lateness shifted(Lateness lateness, Seconds by) {
    return {lateness.least + by, lateness.most + by};
}

/// When the class has no deadline, the platform's lateness is used, reduced by any extension.
std::optional<Lateness> by_platform_deadline(const Timing& timing) {
    if (!timing.late) return Lateness();
    if (timing.extension && !timing.handed_in) return std::nullopt;
    const Seconds past = timing.extension ? *timing.handed_in - *timing.extension : 0;
    if (timing.extension && past <= timing.late_by) return Lateness{past, past};
    return timing.late_by == 0 ? std::nullopt
                               : std::optional(range_before_rounding(timing.late_by));
}

std::optional<Lateness> platform_lateness(const Timing& timing, LateRules rules) {
    if (!rules.deadline && timing.late) rules.deadline = timing.due;
    const auto due = rules.due_with(timing.extension);
    if (!due || (!rules.deadline && (timing.is_judged || timing.late)))
        return by_platform_deadline(timing);
    const std::time_t their_due = timing.due.value_or(timing.assumed_due.value_or(*due));
    const Lateness worded = shifted(range_before_rounding(timing.late_by), their_due - *due);
    const bool has_words = timing.late && timing.late_by > 0;
    if (!timing.handed_in && has_words) return worded;
    if (!timing.handed_in) return timing.late ? std::nullopt : std::optional(Lateness());
    // The platform's dates have no seconds. If its text ("3 mins 20 secs late") agrees with the
    // date, it makes the lateness more precise.
    const Seconds dated = *timing.handed_in - *due;
    if (!has_words || their_due != *due || dated > worded.most ||
        dated + one_minute <= worded.least)
        return Lateness{dated, dated};
    return Lateness{std::max(dated, worded.least), std::min(dated + one_minute - 1, worded.most)};
}

}  // namespace

std::optional<Lateness> lateness(const Timing& timing, const std::optional<History>& history,
                                 const LateRules& rules) {
    const auto due = rules.due_with(timing.extension);
    const Seconds by_git =
        history && due && !history->pinned ? std::max<Seconds>(history->graded.time - *due, 0) : 0;
    const auto told = platform_lateness(timing, rules);
    if (!told && by_git == 0) return std::nullopt;
    const Lateness known = told.value_or(Lateness());
    return Lateness{std::max(known.least, by_git), std::max(known.most, by_git)};
}

}  // namespace dessin
