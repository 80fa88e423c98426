#include "cohort/marking/staleness.h"

#include <fmt/format.h>

#include <cmath>

namespace dessin {
namespace {

/// A digest of the parts of a decision that judge the work (mark, points, bonus, comment); empty if
/// it has none.
std::string fingerprint(const Decision& decision) {
    // A comment that quotes no code follows its line's number, wherever the code goes.
    const bool has_bare_line = std::ranges::any_of(
        decision.line_comments, [](const LineComment& one) { return !one.code; });
    if (!decision.mark && !decision.bonus && decision.points.empty() && decision.comment.empty() &&
        decision.parts.empty() && !has_bare_line)
        return "";
    std::string text = fmt::format("{} {} {} {}", decision.mark.value_or(-1),
                                   decision.bonus.value_or(0), decision.work, decision.comment);
    for (const auto& [name, points] : decision.points) text += fmt::format(" {} {}", name, points);
    for (const auto& [name, part] : decision.parts) text += " " + name + " " + decision.cell(name);
    if (has_bare_line) text += decision.cell(line_comments_field);
    return content_digest(text);
}

}  // namespace

/// Flags a decision if the sources changed after it was made. A new decision is taken to be about
/// the last run's sources, which the instructor saw, unless it also selects other work.
void note_sources(StudentResult& student, const Decision& decision, const StudentResult* before,
                  const Wording& say) {
    FinalMark& final_mark = student.final_mark;
    if (before != nullptr)
        std::tie(final_mark.decision, final_mark.decided_on) =
            std::tie(before->final_mark.decision, before->final_mark.decided_on);
    const std::string text = fingerprint(decision);
    if (text.empty()) return;
    // Parts marked by hand judge the attachments too.
    const auto work_of = [&](const StudentResult& one) {
        return one.outcome.digest + (decision.parts.empty() ? "" : one.attachments_digest());
    };
    if (std::exchange(final_mark.decision, text) != text) {
        const bool saw_earlier =
            before != nullptr && (before->absent || !before->outcome.digest.empty()) &&
            before->work_decided == student.work_decided &&
            before->copies_decided == student.copies_decided &&
            (!student.history || before->deadline_used == student.deadline_used);
        final_mark.decided_on = work_of(saw_earlier ? *before : student);
    }
    if (final_mark.decided_on != work_of(student))
        final_mark.attention.push_back(
            say(decision.parts.empty() ? "look.stale_decision" : "look.stale_parts",
                {{"row", decision.row}}));
}

void note_scales(StudentResult& student, const Decision& decision, const StudentResult* before,
                 const Scheme& shown, const Scheme& scheme, const Wording& say) {
    const auto note = [&](const std::string& name, const std::string& label, double value,
                          double then, double now) {
        if (before != nullptr && before->final_mark.scales.contains(name) &&
            before->final_mark.scales.at(name).first == value)
            then = before->final_mark.scales.at(name).second;
        if (then == 0) then = now;
        student.final_mark.scales[name] = {value, then};
        if (std::abs(then - now) > 1e-6)
            student.final_mark.attention.push_back(
                say("look.rescaled",
                    {{"name", label}, {"points", value}, {"then", then}, {"now", now}}));
    };
    for (const auto& [name, points] : decision.points)
        note(name, name, points, shown.points_of(name), scheme.points_of(name));
    for (const auto& [name, part] : decision.parts) {
        if (part.points)
            note(name, name, *part.points, shown.points_of(name), scheme.points_of(name));
    }
    if (decision.mark)
        note(" mark", say("heading.mark"), *decision.mark, shown.max_score, scheme.max_score);
    if (decision.bonus)
        note(" bonus", say("heading.bonus"), *decision.bonus, shown.max_score, scheme.max_score);
}

void note_labels(ClassResults& results, const Decided& decided, const Wording& say) {
    results.past.bindings.clear();
    for (const auto& [id, decision] : decided) {
        for (const std::string& label : decision.labels) {
            if (!is_unknown_id(id)) results.past.bindings[label] = id;
        }
        if (decision.likely.empty() || !decision.says_anything()) continue;
        for (StudentResult& student : results.students) {
            if (!decision.likely.contains(student.id)) continue;
            student.final_mark.attention.push_back(
                say(is_unknown_id(id) ? "look.decision_near" : "look.decision_of_namesake",
                    {{"label", *decision.labels.begin()}, {"id", student.id}}));
        }
    }
}

}  // namespace dessin
