#include "cohort/outputs/report_zips.h"

#include "cohort/marking/student_json.h"
#include "cohort/outputs/named_reports.h"
#include "cohort/platforms/platform.h"
#include "cohort/reading/names.h"
#include "intake/containers/packer.h"
#include "report/report_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

// Entries are dated alike, so that equal results give equal bytes.
constexpr std::time_t year_2000 = 946728000;

using Members = std::vector<const StudentResult*>;

std::string without_any(std::string_view signs, std::string name) {
    std::ranges::replace_if(
        name, [&](char c) { return signs.find(c) != std::string_view::npos; }, ' ');
    return name;
}

const std::string& page_of(const StudentResult* student, const ClassResults& results,
                           const NamedPages& pages) {
    return pages[static_cast<std::size_t>(student - results.students.data())];
}

/// The result to show on a group's one report. If the members' marks or comments differ, it shows
/// only the automatic mark, since all of them receive the page.
StudentResult result_for_group(const Members& members, const Wording& say) {
    const auto verdict = [&](const StudentResult* member) {
        FinalMark final_mark = member->final_mark;
        std::erase_if(final_mark.told,
                      [](const Message& one) { return one.key == "decided.partners"; });
        return std::pair(std::tuple(final_mark.score, final_mark.comment, final_mark.sentences(say),
                                    hand_marking_json(*member).dump()),
                         final_mark);
    };
    StudentResult group = *members[0];
    group.final_mark = verdict(members[0]).second;
    for (const StudentResult* member : std::span(members).subspan(1)) {
        group.name += ", " + member->name;
        if (verdict(member).first == verdict(members[0]).first) continue;
        group.final_mark = {};
        group.final_mark.score = group.outcome.whole_score();
        group.final_mark.told = {{"decided.by_member"}};
    }
    return group;
}

}  // namespace

FeedbackZip feedback_zip(const ClassResults& results, const NamedPages& pages,
                         const fs::path& out) {
    std::vector<Recipient> recipients;
    for (const StudentResult& student : results.students)
        recipients.push_back({&student,
                              student.uses_added_copy ? student.download_origin : student.origin,
                              !student.work_decided.empty()});
    std::vector<std::string> names(recipients.size());
    for (const Platform* platform : platforms()) {
        if (std::ranges::count(names, "") == std::ssize(names))
            names = platform->feedback_folders(recipients);
    }
    FeedbackZip zip;
    std::map<std::string, Members> folders;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const StudentResult& student = results.students[i];
        if (!names[i].empty() && student.has_report()) {
            folders[names[i]].push_back(&student);
        } else if (!student.absent) {
            zip.left_out.push_back(results.label(student));
        }
    }
    std::erase_if(folders, [](const auto& folder) {
        return std::ranges::any_of(folder.second,
                                   [](const auto* one) { return one->final_mark.waiting; });
    });
    if (folders.empty()) return zip;
    Packer packer("feedback.zip", year_2000);
    for (const auto& [folder, members] : folders) {
        packer.add(folder + "/" + page_file,
                   members.size() == 1
                       ? page_of(members[0], results, pages)
                       : named_page(result_for_group(members, Wording::choose(results.lang)),
                                    results, out));
    }
    zip.bytes = packer.finish();
    return zip;
}

std::string reports_zip(const ClassResults& results, const NamedPages& pages) {
    if (std::ranges::none_of(results.students, &StudentResult::has_report)) return "";
    // Windows and macOS take names that differ only by case for one.
    std::map<std::string, int> uses;
    for (const StudentResult& student : results.students) ++uses[name_key(student.name)];
    Packer packer("reports.zip", year_2000);
    for (const StudentResult* student : results.in_order()) {
        if (!student->has_report()) continue;
        std::string name(trim(without_any("/\\:*?\"<>|", one_line(student->name, 120))));
        if (uses[name_key(student->name)] > 1 || name.empty() || name[0] == '.')
            name = trim(without_any(".", name) + " (" + student->id + ")");
        packer.add(name + ".html", page_of(student, results, pages));
    }
    return packer.finish();
}

}  // namespace dessin
