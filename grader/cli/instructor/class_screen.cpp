#include "cli/instructor/class_screen.h"

#include <fmt/format.h>

#include "cohort/marking/marker.h"
#include "cohort/marking/other_lab.h"
#include "cohort/outputs/class_page.h"
#include "report/terminal.h"
#include "support/parallel.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string indented(const std::string& sentence, const std::string& sign) {
    std::string text;
    for (const std::string& line : wrap_words(sentence, 94))
        text += "  " + (text.empty() ? sign : " ") + " " + line + "\n";
    return text;
}

std::string files_line(const Work& work, const FetchPlan& plan, const Rubric& rubric,
                       std::vector<Message>& notices) {
    if (!work.url.empty()) return work.origin;
    try {
        const Version version = versions_of(work, plan, notices).front();
        std::vector<std::string> paths;
        for (const auto* files : {&version.submission.sources, &version.submission.lookalikes}) {
            for (const SubmittedFile& file : *files) {
                if (work.chosen.empty() || file.path == work.chosen) paths.push_back(file.path);
            }
        }
        if (paths.size() > 1 && assemble_units(version.submission, plan.wanted).size() > 1)
            notices.push_back({"look.rivals"});
        if (const auto other = other_lab_in(version.submission, rubric))
            notices.push_back(other->notice);
        const std::string files = join(paths, ", ");
        return work.origin +
               (version.history ? "@" + version.history->graded.id.substr(0, 7) : "") +
               (files == work.origin ? "" : " → " + files);
    } catch (const InputError& error) {
        notices.push_back(error.message());
        return work.origin;
    }
}

}  // namespace

std::string class_screen(const ClassResults& results, const std::vector<std::string>& told,
                         const Wording& say, const ClassResults* before_copies) {
    std::string text;
    std::size_t looks = 0;
    for (const StudentResult& student : results.students) {
        // Nearly everyone waits for the same parts at first, so the summary counts them.
        if (student.attention().size() == (student.final_mark.awaited.empty() ? 0U : 1U)) continue;
        const StudentResult* before =
            before_copies != nullptr ? before_copies->find(student) : nullptr;
        if (before != nullptr && before->copies_decided == student.copies_decided) continue;
        ++looks;
        text += fmt::format("{} {} · {}\n", student.absent || student.final_mark.score ? "!" : "✗",
                            results.label(student), student.mark_text(say));
        for (const std::string& sentence : student.attention()) text += indented(sentence, "-");
    }
    for (const std::string& warning : results.all_warnings()) text += warning + "\n";
    text += class_summary(results, say) + "\n";
    for (std::size_t i = 0; i < results.scheme.by_hand.size(); ++i) {
        const auto left = std::ranges::count_if(results.students, [&](const StudentResult& one) {
            return !one.final_mark.awaited.empty() && !one.final_mark.parts[i].points;
        });
        if (left > 0)
            text += "! " +
                    say("class.part_left",
                        {{"name", results.scheme.by_hand[i].name}, {"count", left}}) +
                    "\n";
    }
    if (looks > 0 && before_copies == nullptr)
        text += say("class.looks", {{"count", looks}}) + "\n";
    return disarm_log_commands(text + join(told, "\n") + "\n");
}

std::string dry_run_screen(const Enrolment& enrolment, const FetchPlan& plan, const Rubric& rubric,
                           const ClassResults* earlier, const Wording& say) {
    const Students& students = enrolment.students;
    std::vector<std::string> entries(students.size());
    std::vector<char> flagged(students.size());
    std::multiset<std::string> names;
    for (const Student& student : students) names.insert(student.name);
    parallel_for(students.size(), available_cores(), [&](std::size_t i, unsigned) {
        const Student& student = students[i];
        const auto decision = enrolment.decided.find(student.id);
        const FetchPlan own =
            plan_for(student, decision == enrolment.decided.end() ? nullptr : &decision->second,
                     earlier, plan);
        std::vector<Message> notices = notices_of(student);
        std::vector<std::string> places;
        for (const Work& work : student.works)
            places.push_back(one_line(files_line(work, own, rubric, notices), 1000));
        if (places.size() > 1) notices.push_back({"look.several_works"});
        if (student.timing.late || std::ranges::any_of(student.works, &Work::late))
            notices.push_back({"look.late"});
        if (student.timing.draft) notices.push_back({"look.draft"});
        const bool has_namesake = names.count(student.name) > 1;
        entries[i] = student.name + (has_namesake ? " (" + student.id + ")" : "") + " · " +
                     (places.empty() ? say("class.absent") : join(places, " | ")) + "\n";
        for (const Message& notice : notices) entries[i] += indented(say(notice), "!");
        flagged[i] = notices.empty() ? 0 : 1;
    });
    std::string text = join(entries, "");
    for (const Message& warning : enrolment.warnings) text += say(warning) + "\n";
    const auto absent =
        std::ranges::count_if(students, [](const Student& one) { return one.works.empty(); });
    return disarm_log_commands(text +
                               say("class.dry_run", {{"found", std::ssize(students) - absent},
                                                     {"absent", absent},
                                                     {"flagged", std::ranges::count(flagged, 1)}}) +
                               "\n");
}

}  // namespace dessin
