#include "cohort/marking/migration.h"

#include "cohort/enrolment/identity.h"
#include "cohort/enrolment/matching.h"
#include "cohort/marking/class_json.h"
#include "cohort/marking/record.h"
#include "cohort/platforms/platform.h"
#include "cohort/platforms/worksheet.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Finds each student's row in the worksheet. Version 1.0 stored a whole group as one student, so
/// one student may get several rows.
void find_rows(const Worksheet& worksheet, ClassResults& results) {
    std::vector<Work> works;
    for (const StudentResult& student : results.students) {
        if (!student.absent)
            works.push_back({.name = student.name,
                             .origin = student.id,
                             .platform = student.lms_id.empty() ? nullptr : worksheet.platform,
                             .lms_id = student.lms_id});
    }
    Students participants = worksheet.participants("");
    std::vector<Message> unused;
    match_works(std::move(works), participants, unused);
    for (const Student& participant : participants) {
        if (participant.row_id.empty() || participant.works.size() != 1) continue;
        const auto student =
            std::ranges::find(results.students, participant.works[0].origin, &Identity::id);
        if (student->row_id.empty()) {
            student->row_id = participant.row_id;
        } else {
            student->other_rows.push_back(participant.row_id);
        }
    }
}

void migrate_first_release(const fs::path& folder, ClassResults& results) {
    for (StudentResult& student : results.students) {
        student.deadline_used = results.late.deadline;
        // Version 1.0 graded a late commit only if it was pinned.
        if (student.history) student.history->pinned = true;
        if (const auto record = read_record(folder / student.folder()))
            student.outcome.digest = record->outcome.digest;
    }
    try {
        const fs::path of_shard = folder / ".worksheet.csv";
        const fs::path file = is_there(of_shard) ? of_shard : folder / "worksheet.csv";
        find_rows(Worksheet(read_table(read_file(file), file), file, ""), results);
    } catch (const InputError&) {
        // The class had no worksheet.
    }
}

void migrate_student(const Json& json, const ClassResults& results, StudentResult& student) {
    if (!json.value(Json::json_pointer("/state/feedback_id"), std::string()).empty())
        student.lms = moodle().name;
    if (!student.roster_id.empty()) student.keys.push_back(key_of_login(student.roster_id));
    add_number_keys(student);
    const bool is_shared = !json.value("partners", Json::array()).empty();
    if (!student.origin.empty() && student.work_decided.empty() && !is_shared) {
        const std::string file = fs::path(student.origin).filename();
        const bool has_ending = is_c_file(file) || is_archive(file) || file.ends_with(".git");
        const bool bears_name = !student.is_listed() || !student.lms_id.empty();
        add_work_keys(student.origin, student.work.empty() ? student.origin : student.work,
                      bears_name   ? student.name
                      : has_ending ? without_ending(file)
                                   : file,
                      student);
    }
    // Only a namesake's group is sure to have come from the roster.
    if (student.is_listed() && student.id.ends_with("-" + slug_of(student.group)))
        student.keys.push_back("group:" + student.group);
    Timing& timing = student.timing;
    timing.is_judged = timing.late || timing.handed_in;
    if (timing.late_by > 0 && !timing.due) timing.assumed_due = results.late.deadline;
    // Drop the stored flag: it is now computed from the final mark at each run.
    std::erase(student.outcome.attention, Wording::choose(results.lang)("look.zero"));
}

/// Records which student each row of the decisions applied to. Versions 1.0 and 1.1 matched names
/// more loosely (any order, with or without spaces), and those rows must keep applying.
void bind_rows(const fs::path& file, ClassResults& results) {
    try {
        const Decisions decisions = load_decisions(file, results.scheme, results.late.zone);
        for (const auto& [id, decision] : decisions.among(results.labels())) {
            if (is_unknown_id(id) && decision.likely.size() != 1) continue;
            for (const std::string& label : decision.labels)
                results.past.bindings[label] = is_unknown_id(id) ? *decision.likely.begin() : id;
        }
    } catch (const InputError&) {
        // There were none, or their fault is told when they are next read.
    }
}

/// Replaces the first text from `open` to `close`, both included.
void replace_span(std::string& html, std::string_view open, std::string_view close,
                  std::string_view text) {
    const std::size_t start = html.find(open);
    const std::size_t end = html.find(close, start);
    if (end != std::string::npos) html.replace(start, end + close.size() - start, text);
}

}  // namespace

void migrate_class(const Json& json, const fs::path& folder, ClassResults& results) {
    if (json.contains(Json::json_pointer("/state/bindings"))) return;
    if (!json.contains(Json::json_pointer("/students/0/state")))
        migrate_first_release(folder, results);
    for (std::size_t i = 0; i < results.students.size(); ++i)
        migrate_student(json["students"][i], results, results.students[i]);
    bind_rows(folder / kept_decisions_file, results);
}

std::string template_of_page(std::string html) {
    replace_span(html, "<!--named-->", "<!--/named-->", "");
    replace_span(html, "<title>", "</title>", "<title><%title%></title><%&style%>");
    replace_span(html, "<body", ">", "<body><%&named%>");
    constexpr std::string_view card = "<details id=\"f-";
    constexpr std::string_view points = "<span class=\"points\">";
    for (std::size_t at = html.find(card); at != std::string::npos; at = html.find(card, at + 1)) {
        const std::size_t name = at + card.size();
        const std::string slot = "decided." + html.substr(name, html.find('"', name) - name);
        const std::size_t start = html.find(points, at);
        const std::size_t end = html.find("</span>", start);
        if (end == std::string::npos) break;
        html.insert(end, "<%/" + slot + "%>");
        html.insert(start + points.size(), "<%" + slot + "%><%^" + slot + "%>");
    }
    return html;
}

}  // namespace dessin
