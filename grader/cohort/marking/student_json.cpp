#include "cohort/marking/student_json.h"

#include "cohort/marking/attachment_store.h"
#include "cohort/marking/record.h"
#include "report/report_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

template <typename Value>
Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

template <typename Value>
std::optional<Value> if_set(const Json& json, const char* key) {
    return json.contains(key) && !json[key].is_null() ? std::optional(json[key].get<Value>())
                                                      : std::nullopt;
}

Json commit_json(const CommitFacts& commit) {
    return {{"commit", commit.id}, {"date", utc_text(commit.time)}, {"time", commit.time}};
}

CommitFacts read_commit(const Json& json) {
    return {json.at("commit"), json.at("time")};
}

/// What `merge` and the next run need, and nobody else.
Json state_json(const StudentResult& student) {
    const Timing& timing = student.timing;
    Json graded_as = Json::object();
    for (const FunctionResult& one : student.outcome.functions) {
        if (one.graded_as != one.mistake) graded_as[one.name] = one.graded_as;
    }
    return {{"handed_in", !student.absent},
            {"row_id", student.row_id},
            {"other_rows", student.other_rows},
            {"lms", student.lms},
            {"surname", student.surname},
            {"keys", student.keys},
            {"former_keys", student.former_keys},
            {"graded_as", graded_as},
            {"assumed_due", or_null(timing.assumed_due)},
            {"judged", timing.is_judged},
            {"unsubmitted", timing.is_unsubmitted},
            {"unassigned", timing.is_unassigned},
            {"dated_digest", timing.dated_digest},
            {"earlier_deadlines", student.earlier_deadlines},
            {"has_attempts", student.has_attempts},
            {"logins", student.logins},
            {"attention", student.outcome.attention},
            {"digest", student.outcome.digest},
            {"extension", or_null(timing.extension)},
            {"handed_in_at", or_null(timing.handed_in)},
            {"late_by", timing.late_by},
            {"late", timing.late},
            {"draft", timing.draft},
            {"pinned", student.history && student.history->pinned},
            {"deadline_used", or_null(student.deadline_used)},
            {"work_decided", student.work_decided},
            {"copies_decided", student.copies_decided},
            {"uses_added_copy", student.uses_added_copy},
            {"download_origin", student.download_origin},
            {"decision", student.final_mark.decision},
            {"decided_on", student.final_mark.decided_on},
            {"scales", student.final_mark.scales},
            {"due", or_null(timing.due)},
            {"team", student.team},
            {"other_sheet", student.other_sheet},
            {"kit_version", student.kit_version},
            {"position", student.position}};
}

void read_state(const Json& json, StudentResult& student) {
    student.absent = !json.at("handed_in");
    student.row_id = json.at("row_id");
    student.other_rows = json.value("other_rows", student.other_rows);
    student.lms = json.value("lms", "");
    student.surname = json.value("surname", "");
    student.keys = json.value("keys", student.keys);
    student.former_keys = json.value("former_keys", student.former_keys);
    student.earlier_deadlines = json.value("earlier_deadlines", student.earlier_deadlines);
    student.has_attempts = json.value("has_attempts", false);
    const Json graded_as = json.value("graded_as", Json::object());
    for (FunctionResult& one : student.outcome.functions)
        one.graded_as = graded_as.value(one.name, one.mistake);
    student.logins = json.at("logins");
    student.outcome.attention = json.at("attention");
    student.outcome.digest = json.at("digest");
    student.timing = {if_set<std::time_t>(json, "extension"),
                      if_set<std::time_t>(json, "handed_in_at"),
                      json.at("late_by"),
                      json.at("late"),
                      json.at("draft"),
                      if_set<std::time_t>(json, "due"),
                      if_set<std::time_t>(json, "assumed_due"),
                      json.value("judged", false),
                      json.value("unsubmitted", false),
                      json.value("unassigned", false),
                      json.value("dated_digest", "")};
    student.team = json.value("team", "");
    student.other_sheet = json.value("other_sheet", "");
    student.kit_version = json.value("kit_version", "");
    student.position = json.value("position", 0U);
    if (json.contains("scales")) json["scales"].get_to(student.final_mark.scales);
    if (student.history) student.history->pinned = json.at("pinned");
    student.deadline_used = if_set<std::time_t>(json, "deadline_used");
    student.work_decided = json.at("work_decided");
    student.copies_decided = json.value("copies_decided", "");
    student.uses_added_copy = json.value("uses_added_copy", false);
    student.download_origin = json.value("download_origin", "");
    student.final_mark.decision = json.at("decision");
    student.final_mark.decided_on = json.at("decided_on");
}

}  // namespace

Json identity_json(const Identity& student) {
    return {{"id", student.id},
            {"name", student.name},
            {"lms_id", student.lms_id},
            {"roster_id", student.roster_id},
            {"row_id", student.row_id},
            {"group", student.group},
            {"logins", student.logins},
            {"position", student.position},
            {"surname", student.surname},
            {"keys", student.keys},
            {"former_keys", student.former_keys}};
}

Identity read_identity(const Json& json) {
    Identity student{json.at("name"), json.at("id"), json.value("lms_id", ""),
                     json.value("roster_id", ""), json.value("row_id", "")};
    student.group = json.value("group", "");
    student.logins = json.value("logins", student.logins);
    student.position = json.value("position", 0U);
    student.surname = json.value("surname", "");
    student.keys = json.value("keys", student.keys);
    student.former_keys = json.value("former_keys", student.former_keys);
    return student;
}

Json hand_marking_json(const StudentResult& student) {
    Json json = Json::object();
    for (const PartMark& part : student.final_mark.parts)
        json["by_hand"][part.name] = {{"score", or_null(part.points)}, {"remarks", part.remarks}};
    for (const PlacedComment& one : student.final_mark.line_comments) {
        if (one.line > 0)
            json["line_comments"].push_back({{"file", student.outcome.path_of(one.source)},
                                             {"line", one.line},
                                             {"text", one.comment.text}});
    }
    return json;
}

Json student_json(const StudentResult& student, const Wording& say) {
    const FinalMark& final_mark = student.final_mark;
    Json json{{"id", student.id},
              {"name", student.name},
              {"score", nullptr},
              {"auto_score", or_null(student.outcome.score)},
              {"report", student.has_report() ? Json(student.folder() + "/" + json_file) : Json()},
              {"status", student.status()},
              {"excused", final_mark.excused},
              {"waiting", final_mark.waiting},
              {"lms_id", student.lms_id},
              {"roster_id", student.roster_id},
              {"group", student.group},
              {"origin", student.origin},
              {"work", student.work},
              {"partners", final_mark.partners},
              {"late_penalty", final_mark.penalty},
              {"decisions", final_mark.sentences(say)},
              {"comment", final_mark.comment}};
    if (student.history) {
        json["git"] = commit_json(student.history->graded);
        Json& later = json["git"]["later"] = Json::array();
        for (const CommitFacts& commit : student.history->later)
            later.push_back(commit_json(commit));
    }
    json.update(outcome_json(student.outcome));
    json["score"] = or_null(final_mark.score);
    json["attention"] = student.attention();
    Json& seen = json["seen"] = Json::array();
    for (const std::string& flag : student.flags()) {
        if (final_mark.seen.contains(student.stamp_of(flag))) seen.push_back(flag);
    }
    json.update(hand_marking_json(student));
    for (const Attachment& one : student.attachments)
        json["attachments"].push_back(
            {{"path", one.path}, {"file", one.file}, {"pages", one.pages}});
    json["state"] = state_json(student);
    return json;
}

StudentResult read_student(const Json& json) {
    StudentResult student{read_identity(json)};
    student.origin = json.at("origin");
    student.work = json.value("work", "");
    student.absent = json.at("status") == "absent";
    student.outcome = read_outcome(json);
    student.final_mark.score = student.outcome.score;
    student.final_mark.excused = json.value("excused", false);
    student.final_mark.waiting = json.value("waiting", false);
    student.final_mark.absent = student.absent;
    if (json.contains("auto_score")) student.outcome.score = if_set<double>(json, "auto_score");
    if (json.contains("git")) {
        student.history = History{read_commit(json["git"]), {}};
        for (const Json& commit : json["git"].at("later"))
            student.history->later.push_back(read_commit(commit));
    }
    if (json.contains("state")) read_state(json["state"], student);
    for (const Json& one : json.value("attachments", Json::array())) {
        const std::string file = one.at("file");
        if (!file.empty() && fs::path(file).parent_path() != attachments_folder)
            throw std::invalid_argument(file);
        student.attachments.push_back({one.at("path"), file, one.at("pages")});
    }
    const auto is_astray = [](const std::string& path) {
        return !path.starts_with("source/") || contains(path, "..");
    };
    if (student.id.empty() || student.id.find_first_of("/.") != std::string::npos ||
        std::ranges::any_of(student.outcome.sources, is_astray))
        throw std::invalid_argument(student.id);
    return student;
}

}  // namespace dessin
