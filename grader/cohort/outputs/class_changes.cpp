#include "cohort/outputs/class_changes.h"

#include "cohort/marking/mistake_groups.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string quoted_start(const std::string& comment) {
    return "“" + one_line(comment, 60) + "”";
}

}  // namespace

std::vector<std::string> changes_between(const ClassResults& earlier, const ClassResults& results,
                                         const Wording& say) {
    const auto mark_in = [&](const ClassResults& run, const StudentResult& student) {
        const bool rescaled =
            student.final_mark.score && earlier.scheme.max_score != results.scheme.max_score;
        return student.mark_text(say) + (rescaled ? "/" + say.number(run.scheme.max_score) : "");
    };
    std::vector<std::string> lines;
    std::vector<std::string> gone;
    for (const StudentResult& before : earlier.students) {
        const StudentResult* now = results.find(before);
        if (now == nullptr) {
            if (before.has_report() || before.final_mark.score)
                gone.push_back(earlier.label(before));
        } else if (mark_in(earlier, before) != mark_in(results, *now)) {
            lines.push_back("  " + say("class.change", {{"name", results.label(*now)},
                                                        {"before", mark_in(earlier, before)},
                                                        {"now", mark_in(results, *now)}}));
        }
    }
    if (!lines.empty())
        lines.insert(lines.begin(), say("class.changed", {{"count", lines.size()}}));
    if (!gone.empty())
        lines.push_back(say("class.gone", {{"count", gone.size()}, {"names", join(gone, ", ")}}));
    return lines;
}

std::vector<std::string> decision_lines(const ClassResults& results, const Decided& decided,
                                        const std::string& file, const Wording& say) {
    std::vector<std::string> lines;
    for (const MistakeGroup& group : mistake_groups(results)) {
        const auto found = decided.find(group.id);
        if (found == decided.end() || !found->second.says_anything()) continue;
        std::vector<std::string> said{
            say("class.group", {{"id", group.id}, {"count", group.members.size()}})};
        for (const auto& [name, points] : found->second.points)
            said.push_back(say.number(points) + " / " + say.number(results.scheme.points_of(name)));
        if (!found->second.comment.empty()) said.push_back(quoted_start(found->second.comment));
        lines.push_back("  " + join(said, " · "));
    }
    for (const StudentResult& student : results.students) {
        const auto found = decided.find(student.id);
        if (found == decided.end()) continue;
        // Everyone gets parts marked by hand, and they would drown the exceptions.
        Decision exception = found->second;
        exception.parts.clear();
        exception.line_comments.clear();
        if (!exception.says_anything()) continue;
        std::vector<std::string> said = student.final_mark.sentences(say);
        if (!found->second.comment.empty()) said.push_back(quoted_start(found->second.comment));
        lines.push_back("  " + results.label(student) + " · " + student.mark_text(say) + " · " +
                        join(said, " "));
    }
    if (!lines.empty()) lines.insert(lines.begin(), say("class.decisions", {{"path", file}}));
    return lines;
}

}  // namespace dessin
