#include "cohort/results.h"

#include "cohort/deadline.h"
#include "report/phrases.h"
#include "report/report_folder.h"

namespace dessin {
namespace {

constexpr const char* class_schema = "dessin-grader/class/1";

Json commit_json(const CommitFacts& commit) {
    return {{"commit", commit.id}, {"date", utc_text(commit.time)}, {"time", commit.time}};
}

CommitFacts read_commit(const Json& json) {
    return {json.at("commit"), json.at("time")};
}

Json student_json(const StudentResult& student) {
    Json json{{"id", student.id},
              {"name", student.name},
              {"score", nullptr},
              {"report", student.absent ? Json() : Json(student.folder() + "/" + json_file)},
              {"status", student.status()},
              {"lms_id", student.lms_id},
              {"roster_id", student.roster_id},
              {"origin", student.origin}};
    if (student.history) {
        json["git"] = commit_json(student.history->graded);
        Json& later = json["git"]["later"] = Json::array();
        for (const CommitFacts& commit : student.history->later)
            later.push_back(commit_json(commit));
    }
    json.update(outcome_json(student.outcome));
    return json;
}

StudentResult read_student(const Json& json) {
    StudentResult student{json.at("id"),        json.at("name"),   json.at("lms_id"),
                          json.at("roster_id"), json.at("origin"), json.at("status") == "absent",
                          read_outcome(json),   std::nullopt};
    if (!json.contains("git")) return student;
    student.history = History{read_commit(json["git"]), {}};
    for (const Json& commit : json["git"].at("later"))
        student.history->later.push_back(read_commit(commit));
    return student;
}

}  // namespace

const char* StudentResult::status() const {
    if (absent) return "absent";
    return outcome.score ? "graded" : "not_graded";
}

Outcome outcome_of(const Report& report, const Wording& say) {
    Outcome outcome{report.score, {}, {}, {}, report.picture.has_value()};
    for (const FunctionReport& function : report.functions) {
        FunctionResult result{function.function->exercise,  function.function->name(),
                              status_name(function.status), function.score,
                              function.max_score,           {}};
        for (const Finding& finding : function.findings) {
            result.codes.push_back(finding.code);
            // The work may be right under another name or signature, which only a person can
            // credit.
            if (finding.code != "misspelt_name" && finding.code != "wrong_signature" &&
                finding.code != "compile_error")
                continue;
            outcome.attention.push_back(say(
                "look.function", {{"name", result.name}, {"label", say("label." + finding.code)}}));
        }
        outcome.functions.push_back(std::move(result));
    }
    for (const Remark& remark : report.remarks) {
        if (remark.message.key == "tie" || remark.message.key.starts_with("error."))
            outcome.attention.push_back(say(remark.message));
    }
    if (report.score == 0) outcome.attention.push_back(say("look.zero"));
    return outcome;
}

Json outcome_json(const Outcome& outcome) {
    Json functions = Json::array();
    for (const FunctionResult& one : outcome.functions) {
        functions.push_back({{"exercise", one.exercise},
                             {"name", one.name},
                             {"status", one.status},
                             {"score", one.score},
                             {"max_score", one.max_score},
                             {"codes", one.codes}});
    }
    return {{"score", outcome.score ? Json(*outcome.score) : Json()},
            {"attention", outcome.attention},
            {"sources", outcome.sources},
            {"has_picture", outcome.has_picture},
            {"functions", std::move(functions)}};
}

Outcome read_outcome(const Json& json) {
    Outcome outcome{
        std::nullopt, {}, json.at("sources"), json.at("attention"), json.at("has_picture")};
    if (!json.at("score").is_null()) outcome.score = json["score"];
    for (const Json& one : json.at("functions")) {
        outcome.functions.push_back({one.at("exercise"), one.at("name"), one.at("status"),
                                     one.at("score"), one.at("max_score"), one.at("codes")});
    }
    return outcome;
}

Json class_json(const ClassResults& results) {
    Json json{{"schema", class_schema},
              {"sheet", results.sheet},
              {"max_score", results.max_score},
              {"lang", results.lang},
              {"deadline", results.deadline.empty() ? Json() : Json(results.deadline)}};
    if (const auto& shard = results.shard)
        json["shard"] = {
            {"index", shard->index}, {"count", shard->count}, {"class", shard->class_digest}};
    Json& students = json["students"] = Json::array();
    for (const StudentResult& student : results.students) students.push_back(student_json(student));
    return json;
}

ClassResults read_class(const Json& json) {
    if (json.at("schema") != class_schema) throw std::invalid_argument("schema");
    ClassResults results{json.at("sheet"), json.at("lang"), json.at("max_score"), "", {},
                         std::nullopt};
    if (!json.at("deadline").is_null()) results.deadline = json["deadline"];
    if (json.contains("shard"))
        results.shard =
            Shard{json["shard"].at("index"), json["shard"].at("count"), json["shard"].at("class")};
    for (const Json& student : json.at("students"))
        results.students.push_back(read_student(student));
    return results;
}

}  // namespace dessin
