#include "cohort/marking/class_json.h"

#include "cohort/marking/migration.h"
#include "cohort/marking/record.h"
#include "cohort/marking/student_json.h"
#include "mark/rubric.h"

namespace dessin {
namespace {

constexpr const char* class_schema = "dessin-grader/class/1";

Scheme read_scheme(const Json& json, const ClassResults& results) {
    Scheme scheme{{}, json.at("max_score")};
    Json functions = json.value("functions", Json::array());
    for (const StudentResult& student : results.students) {
        if (functions.empty()) functions = outcome_json(student.outcome)["functions"];
    }
    for (const Json& one : functions)
        scheme.items.push_back({one.at("exercise"), one.at("name"), one.at("max_score")});
    const Json parts = json.value("by_hand", Json::object());
    for (const auto& [name, points] : parts.items()) scheme.by_hand.push_back({name, points});
    const Json state = json.contains("state") ? json["state"].value("rounding", Json()) : Json();
    if (!state.is_null()) scheme.rounding = {state.at("step"), state.at("direction")};
    return scheme;
}

Json identities_json(const std::vector<Identity>& people) {
    Json all = Json::array();
    for (const Identity& one : people) all.push_back(identity_json(one));
    return all;
}

Json class_state_json(const ClassResults& results) {
    return {{"warnings", results.warnings},
            {"former", identities_json(results.former)},
            {"departed", identities_json(results.past.people)},
            {"bindings", results.past.bindings},
            {"overwrites", results.overwrites},
            {"rounding",
             {{"step", results.scheme.rounding.step},
              {"direction", results.scheme.rounding.direction}}},
            {"earlier_ids", results.earlier_ids}};
}

void read_class_state(const Json& json, ClassResults& results) {
    results.warnings = json.at("warnings");
    for (const Json& one : json.at("former")) results.former.push_back(read_identity(one));
    for (const Json& one : json.value("departed", Json::array()))
        results.past.people.push_back(read_identity(one));
    results.past.bindings = json.value("bindings", results.past.bindings);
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
    for (const HandPart& part : results.scheme.by_hand) json["by_hand"][part.name] = part.max_score;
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
    for (const Json& one : json.at("students")) results.students.push_back(read_student(one));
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
        const Json json = Json::parse(read_file(folder / class_file));
        ClassResults results = read_class(json);
        migrate_class(json, folder, results);
        return results;
    } catch (const std::exception& error) {
        throw InputError(
            fs::exists(folder / class_file) ? "error.class.damaged" : "error.class.none",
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
