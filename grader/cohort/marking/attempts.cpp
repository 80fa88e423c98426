#include "cohort/marking/attempts.h"

namespace dessin {
namespace {

/// The last attempt that was on time and, if there is a late penalty, the last of each late day.
/// With `all`, those before them too.
std::set<std::size_t> attempts_to_grade(const std::vector<Work::Attempt>& attempts,
                                        const LateRules& rules, bool all) {
    std::map<long, std::size_t> by_day;
    for (std::size_t i = 0; i < attempts.size(); ++i) {
        const long days = rules.deadline ? rules.days_in(attempts[i].time - *rules.deadline) : 0;
        if (days == 0 || rules.penalty > 0) by_day[all ? static_cast<long>(i) : days] = i;
    }
    // If every attempt is late, the last is graded, and flagged as late.
    if (by_day.empty()) return {attempts.size() - 1};
    std::set<std::size_t> chosen;
    for (const auto& [days, i] : by_day) chosen.insert(i);
    return chosen;
}

}  // namespace

std::vector<Version> attempted_versions(const Work& work, const FetchPlan& plan,
                                        std::vector<Message>& notices) {
    const std::set<std::size_t> today =
        attempts_to_grade(work.attempts, plan.late, plan.rule == VersionRule::Best);
    std::set<std::size_t> chosen = today;
    for (LateRules then = plan.late; const std::time_t deadline : plan.earlier_deadlines) {
        then.deadline = deadline;
        chosen.merge(attempts_to_grade(work.attempts, then, false));
    }
    if (const std::size_t later = work.attempts.size() - 1 - *chosen.rbegin(); later > 0)
        notices.push_back({"look.later_attempts", {{"count", later}}});
    std::vector<Version> versions;
    std::optional<Message> refusal;
    for (const std::size_t i : chosen) {
        const auto& [part, time] = work.attempts[i];
        try {
            SubmissionBuilder builder(unpack_archive, plan.keep_attachment);
            part.node.add("", builder);
            Version& version = versions.emplace_back(
                Version{std::move(builder).finish(work.origin + "/" + part.node.name)});
            version.handed_in = time;
            version.is_earlier_choice = !today.contains(i);
            if (plan.late.deadline)
                version.days_late = plan.late.days_in(time - *plan.late.deadline);
        } catch (const InputError& error) {
            refusal = error.message();
        }
    }
    if (refusal && versions.empty()) throw InputError(*refusal);
    if (refusal) notices.push_back(*refusal);
    return versions;
}

}  // namespace dessin
