#include "cohort/marking/class_json.h"

#include "cohort/marking/record.h"
#include "mark/rubric.h"
#include "report/report_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr const char* class_schema = "dessin-grader/class/1";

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
    return {{"handed_in", !student.absent},
            {"row_id", student.row_id},
            {"feedback_id", student.feedback_id},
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
            {"decision", student.ruling.decision},
            {"decided_on", student.ruling.decided_on},
            {"scales", student.ruling.scales},
            {"due", or_null(timing.due)},
            {"team", student.team},
            {"position", student.position}};
}

void read_state(const Json& json, StudentResult& student) {
    student.absent = !json.at("handed_in");
    student.row_id = json.at("row_id");
    student.feedback_id = json.at("feedback_id");
    student.logins = json.at("logins");
    student.outcome.attention = json.at("attention");
    student.outcome.digest = json.at("digest");
    student.timing = {if_set<std::time_t>(json, "extension"),
                      if_set<std::time_t>(json, "handed_in_at"),
                      json.at("late_by"),
                      json.at("late"),
                      json.at("draft"),
                      if_set<std::time_t>(json, "due")};
    student.team = json.value("team", "");
    student.position = json.value("position", 0U);
    if (json.contains("scales")) json["scales"].get_to(student.ruling.scales);
    if (student.history) student.history->pinned = json.at("pinned");
    student.deadline_used = if_set<std::time_t>(json, "deadline_used");
    student.work_decided = json.at("work_decided");
    student.ruling.decision = json.at("decision");
    student.ruling.decided_on = json.at("decided_on");
}

Json student_json(const StudentResult& student, const Wording& say) {
    const Ruling& ruling = student.ruling;
    Json json{{"id", student.id},
              {"name", student.name},
              {"score", nullptr},
              {"auto_score", or_null(student.outcome.score)},
              {"report", student.has_report() ? Json(student.folder() + "/" + json_file) : Json()},
              {"status", student.status()},
              {"excused", ruling.excused},
              {"lms_id", student.lms_id},
              {"roster_id", student.roster_id},
              {"group", student.group},
              {"origin", student.origin},
              {"work", student.work},
              {"partners", ruling.partners},
              {"late_penalty", ruling.penalty},
              {"decisions", ruling.sentences(say)},
              {"comment", ruling.comment}};
    if (student.history) {
        json["git"] = commit_json(student.history->graded);
        Json& later = json["git"]["later"] = Json::array();
        for (const CommitFacts& commit : student.history->later)
            later.push_back(commit_json(commit));
    }
    json.update(outcome_json(student.outcome));
    json["score"] = or_null(ruling.score);
    json["attention"] = student.attention();
    Json& seen = json["seen"] = Json::array();
    for (const std::string& flag : student.flags()) {
        if (ruling.seen.contains(student.stamp_of(flag))) seen.push_back(flag);
    }
    json["state"] = state_json(student);
    return json;
}

StudentResult read_student(const Json& json) {
    StudentResult student{{.name = json.at("name"),
                           .id = json.at("id"),
                           .lms_id = json.at("lms_id"),
                           .roster_id = json.at("roster_id"),
                           .group = json.value("group", "")}};
    student.origin = json.at("origin");
    student.work = json.value("work", "");
    student.absent = json.at("status") == "absent";
    student.outcome = read_outcome(json);
    student.ruling.score = student.outcome.score;
    student.ruling.excused = json.value("excused", false);
    student.ruling.absent = student.absent;
    if (json.contains("auto_score")) student.outcome.score = if_set<double>(json, "auto_score");
    if (json.contains("git")) {
        student.history = History{read_commit(json["git"]), {}};
        for (const Json& commit : json["git"].at("later"))
            student.history->later.push_back(read_commit(commit));
    }
    if (json.contains("state")) read_state(json["state"], student);
    const auto is_astray = [](const std::string& path) {
        return !path.starts_with("source/") || contains(path, "..");
    };
    if (student.id.empty() || student.id.find_first_of("/.") != std::string::npos ||
        std::ranges::any_of(student.outcome.sources, is_astray))
        throw std::invalid_argument(student.id);
    return student;
}

Scheme read_scheme(const Json& json, const ClassResults& results) {
    Scheme scheme{{}, json.at("max_score")};
    Json functions = json.value("functions", Json::array());
    for (const StudentResult& student : results.students) {
        if (functions.empty()) functions = outcome_json(student.outcome)["functions"];
    }
    for (const Json& one : functions)
        scheme.items.push_back({one.at("exercise"), one.at("name"), one.at("max_score")});
    return scheme;
}

Json class_state_json(const ClassResults& results) {
    Json former = Json::array();
    for (const Identity& one : results.former)
        former.push_back({{"id", one.id}, {"name", one.name}});
    return {{"warnings", results.warnings},
            {"former", std::move(former)},
            {"overwrites", results.overwrites},
            {"earlier_ids", results.earlier_ids}};
}

void read_class_state(const Json& json, ClassResults& results) {
    results.warnings = json.at("warnings");
    for (const Json& one : json.at("former"))
        results.former.push_back({one.at("name"), one.at("id")});
    results.overwrites = json.at("overwrites");
    json.at("earlier_ids").get_to(results.earlier_ids);
}

}  // namespace

Json class_json(const ClassResults& results) {
    const LateRules& late = results.late;
    Json json{{"schema", class_schema},
              {"sheet", results.sheet},
              {"max_score", results.scheme.max_score},
              {"lang", results.lang},
              {"grader_version", results.version},
              {"deadline", late.deadline ? Json(utc_text(*late.deadline)) : Json()},
              {"zone", late.zone},
              {"grace_seconds", late.grace},
              {"late_penalty", late.penalty},
              {"warnings", results.all_warnings()},
              {"functions", Json::array()}};
    for (const Scheme::Item& item : results.scheme.items)
        json["functions"].push_back(
            {{"exercise", item.exercise}, {"name", item.function}, {"max_score", item.max_score}});
    if (const auto& shard = results.shard)
        json["shard"] = {
            {"index", shard->index}, {"count", shard->count}, {"class", shard->class_digest}};
    json["lab"] = {{"title", results.lab.title},
                   {"squelette", results.lab.squelette},
                   {"functions", results.lab.functions}};
    Json& students = json["students"] = Json::array();
    for (const StudentResult& student : results.students)
        students.push_back(student_json(student, Wording::choose(results.lang)));
    json["similar_pairs"] = json["rare_mistake_pairs"] = Json::array();
    for (const Resemblance& pair : results.resemblances) {
        Json one{{"first", pair.first}, {"second", pair.second}, {"percent", pair.percent}};
        if (!pair.page.empty()) one["page"] = pair.page;
        json[pair.page.empty() ? "rare_mistake_pairs" : "similar_pairs"].push_back(std::move(one));
    }
    json["state"] = class_state_json(results);
    return json;
}

ClassResults read_class(const Json& json) {
    if (json.at("schema") != class_schema) throw std::invalid_argument("schema");
    ClassResults results{json.at("sheet"), json.at("lang")};
    results.late = {std::nullopt, json.value("zone", ""), json.value("grace_seconds", 0L),
                    json.value("late_penalty", 0.0)};
    if (!json.at("deadline").is_null())
        results.late.deadline = parse_deadline(json["deadline"]).time;
    results.version = json.value("grader_version", first_version);
    results.warnings = json.value("warnings", std::vector<std::string>());
    if (const auto lab = json.find("lab"); lab != json.end())
        results.lab = {lab->at("title"), lab->at("squelette"), lab->at("functions")};
    if (json.contains("shard"))
        results.shard =
            Shard{json["shard"].at("index"), json["shard"].at("count"), json["shard"].at("class")};
    for (const Json& one : json.at("students")) {
        StudentResult& student = results.students.emplace_back(read_student(one));
        if (one.contains("state")) continue;
        results.knows_rows = false;
        student.deadline_used = results.late.deadline;
        if (student.history) student.history->pinned = true;  // Nothing late was graded otherwise.
    }
    results.scheme = read_scheme(json, results);
    for (const char* key : {"similar_pairs", "rare_mistake_pairs"}) {
        for (const Json& one : json.value(key, Json::array()))
            results.resemblances.push_back(
                {one.at("first"), one.at("second"), one.at("percent"), one.value("page", "")});
    }
    if (json.contains("state")) read_class_state(json["state"], results);
    return results;
}

ClassResults load_class(const fs::path& folder) {
    try {
        ClassResults results = read_class(Json::parse(read_file(folder / class_file)));
        for (StudentResult& student : results.students) {
            const auto record =
                results.knows_rows ? std::nullopt : read_record(folder / student.folder());
            if (record) student.outcome.digest = record->outcome.digest;
        }
        return results;
    } catch (const std::exception& error) {
        const bool is_there = fs::exists(folder / class_file);
        throw InputError(is_there ? "error.class.damaged" : "error.class.none",
                         {{"path", folder}, {"reason", error.what()}});
    }
}

std::optional<ClassResults> class_in(const fs::path& folder) {
    try {
        return load_class(folder);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace dessin
