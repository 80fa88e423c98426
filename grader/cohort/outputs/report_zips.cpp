#include "cohort/outputs/report_zips.h"

#include "cohort/outputs/named_reports.h"
#include "cohort/reading/lms_names.h"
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

/// The entry of the download that is the student's own or their group's.
std::optional<LmsName> own_entry(const StudentResult& student) {
    for (const std::string_view step : split(student.origin, '/')) {
        auto entry = read_moodle_name(step);
        if (!entry || entry->id.empty()) continue;
        const bool is_own =
            student.work_decided.empty() || entry->id == student.lms_id ||
            (!student.team.empty() && name_key(entry->student) == name_key(student.team));
        return is_own ? entry : std::nullopt;
    }
    return std::nullopt;
}

/// There the numbers are the groups', and a participant's would reach somebody else's group.
bool is_group_assignment(const ClassResults& results) {
    return std::ranges::any_of(results.students, [](const StudentResult& student) {
        const auto entry = own_entry(student);
        return entry &&
               ((!student.feedback_id.empty() && entry->id != student.feedback_id) ||
                (!student.team.empty() && name_key(entry->student) == name_key(student.team)));
    });
}

/// What is the same for all the members: each of them gets the page.
StudentResult as_one(const Members& members, const Wording& say) {
    const auto verdict = [&](const StudentResult* member) {
        Ruling ruling = member->ruling;
        std::erase_if(ruling.told,
                      [](const Message& one) { return one.key == "decided.partners"; });
        return std::pair(std::tuple(ruling.score, ruling.comment, ruling.sentences(say)), ruling);
    };
    StudentResult group = *members[0];
    group.ruling = verdict(members[0]).second;
    for (const StudentResult* member : std::span(members).subspan(1)) {
        group.name += ", " + member->name;
        if (verdict(member).first == verdict(members[0]).first) continue;
        group.ruling = {};
        group.ruling.score = group.outcome.score;
        group.ruling.told = {{"decided.by_member"}};
    }
    return group;
}

}  // namespace

FeedbackZip feedback_zip(const ClassResults& results, const fs::path& out) {
    const bool by_group = is_group_assignment(results);
    FeedbackZip zip;
    std::map<std::string, Members> folders;
    for (const StudentResult& student : results.students) {
        auto entry = own_entry(student);
        if (!entry && !by_group && !student.feedback_id.empty())
            entry = {student.name, student.feedback_id, ""};
        if (entry && student.has_report()) {
            folders[without_any("_/\\", entry->student) + "_" + entry->id].push_back(&student);
        } else if (!student.absent) {
            zip.left_out.push_back(results.label(student));
        }
    }
    if (folders.empty()) return zip;
    Packer packer("feedback.zip", year_2000);
    for (const auto& [folder, members] : folders) {
        std::string page = read_file(out / members[0]->folder() / page_file);
        if (members.size() > 1)
            page = named_page(std::move(page), as_one(members, Wording::choose(results.lang)),
                              results);
        packer.add(folder + "_assignsubmission_file/" + page_file, page);
    }
    zip.bytes = packer.finish();
    return zip;
}

std::string reports_zip(const ClassResults& results, const fs::path& out) {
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
        packer.add(name + ".html", read_file(out / student->folder() / page_file));
    }
    return packer.finish();
}

}  // namespace dessin
