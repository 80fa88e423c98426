#include "cohort/marking/results.h"

#include <fmt/format.h>

#include "cohort/enrolment/identity.h"
#include "mark/ways.h"
#include "report/phrases.h"
#include "support/random.h"

namespace dessin {

bool is_undecided(const FunctionResult& function, const std::map<std::string, double>& points) {
    return function.status == status_name(Status::NotTried) && function.max_score > 0 &&
           !points.contains(function.name) && !points.contains(function.exercise);
}

const char* StudentResult::status() const {
    if (final_mark.score) return "graded";
    return absent || final_mark.absent ? "absent" : "not_graded";
}

std::string StudentResult::standing(const Wording& say) const {
    if (final_mark.waiting) return say("class.waiting_mark");
    if (final_mark.excused && timing.is_unassigned) return say("class.unassigned");
    return say(std::string("class.") + (final_mark.excused ? "excused" : status()));
}

std::vector<std::string> FinalMark::sentences(const Wording& say) const {
    std::vector<std::string> all(told.size());
    std::ranges::transform(told, all.begin(), [&](const Message& message) { return say(message); });
    return all;
}

std::string StudentResult::attachments_digest() const {
    std::string all;
    for (const Attachment& one : attachments) all += one.file + "\n";
    return all.empty() ? "" : fmt::format("{:x}", stable_hash(all));
}

std::vector<std::string> StudentResult::flags() const {
    std::vector<std::string> all = outcome.attention;
    all.insert(all.end(), final_mark.attention.begin(), final_mark.attention.end());
    return all;
}

std::string StudentResult::stamp_of(const std::string& flag) const {
    // The letter keeps a spreadsheet from taking it for a number.
    return fmt::format("v{:06x}", stable_hash(outcome.digest, stable_hash(flag)) >> 40U);
}

std::vector<std::string> StudentResult::attention() const {
    std::vector<std::string> open = flags();
    std::erase_if(
        open, [&](const std::string& flag) { return final_mark.seen.contains(stamp_of(flag)); });
    if (!final_mark.awaited.empty()) open.push_back(final_mark.awaited);
    return open;
}

std::vector<Identity> ClassResults::present() const {
    std::vector<Identity> all(students.begin(), students.end());
    all.insert(all.end(), former.begin(), former.end());
    return all;
}

Register ClassResults::everyone() const {
    Register all{present(), past.bindings};
    all.people.insert(all.people.end(), past.people.begin(), past.people.end());
    return all;
}

std::vector<std::string> ClassResults::all_warnings() const {
    std::vector<std::string> all = warnings;
    all.insert(all.end(), decision_warnings.begin(), decision_warnings.end());
    return all;
}

std::vector<const StudentResult*> ClassResults::in_order() const {
    std::vector<const StudentResult*> all(students.size());
    std::ranges::transform(students, all.begin(), [](const StudentResult& one) { return &one; });
    std::ranges::stable_sort(all, {}, [](const StudentResult* one) {
        return one->position == 0 ? SIZE_MAX : one->position;
    });
    return all;
}

const StudentResult* ClassResults::find(const Identity& student) const {
    auto found = std::ranges::find(students, student.id, &Identity::id);
    if (found == students.end())
        found = std::ranges::find_if(students, [&](const Identity& one) {
            return was_called(one, student.id) || was_called(student, one.id);
        });
    return found == students.end() ? nullptr : &*found;
}

std::string ClassResults::label(const Identity& student) const {
    return std::ranges::count(students, student.name, &Identity::name) > 1
               ? student.name + " (" + student.id + ")"
               : student.name;
}

std::vector<ExerciseScore> exercise_scores(const StudentResult& student, const Scheme& scheme) {
    const auto& decided = student.final_mark.points;
    std::vector<ExerciseScore> exercises;
    for (const Scheme::Item& item : scheme.items) {
        if (exercises.empty() || exercises.back().id != item.exercise)
            exercises.push_back({item.exercise, ""});
        ExerciseScore& exercise = exercises.back();
        exercise.functions += (exercise.functions.empty() ? "" : ", ") + item.function;
        exercise.max_score += item.max_score;
        const auto own =
            std::ranges::find(student.outcome.functions, item.function, &FunctionResult::name);
        if (decided.contains(item.exercise)) {
            exercise.score = decided.at(item.exercise);
        } else if (decided.contains(item.function)) {
            exercise.score += decided.at(item.function);
        } else if (own != student.outcome.functions.end() && own->status != "missing") {
            exercise.score += own->score;
            exercise.waiting = exercise.waiting || is_undecided(*own, decided);
        } else {
            continue;
        }
        exercise.begun = true;
    }
    return exercises;
}

Outcome outcome_of(const Report& report, const Wording& say) {
    Outcome outcome{report.score, {}, {}, {}, report.picture.has_value()};
    for (const FunctionReport& function : report.functions) {
        FunctionResult result{function.function->exercise,  function.function->name(),
                              status_name(function.status), function.score,
                              function.max_score,           {},
                              mistake_id(function)};
        for (const Finding& finding : function.findings) {
            result.codes.push_back(code_of(finding.kind));
            if (std::ranges::count(finding.details, "detail.not_searched", &Message::key) > 0)
                outcome.attention.push_back(say("look.not_searched", {{"name", result.name}}));
            if (!has_trait(finding.kind, needs_a_person)) continue;
            outcome.attention.push_back(
                say("look.function",
                    {{"name", result.name}, {"label", say("label." + code_of(finding.kind))}}));
        }
        outcome.functions.push_back(std::move(result));
        std::ranges::copy(function.mends, std::back_inserter(outcome.mends));
    }
    bool told_why_untried = false;
    for (const Remark& remark : report.remarks) {
        const std::string& key = remark.message.key;
        const bool moves_mark =
            (key.starts_with("tie") && key != "tie.same") || key == "common_suspect";
        if (moves_mark || key.starts_with("error.") ||
            (key.starts_with("unverified") && !std::exchange(told_why_untried, true)))
            outcome.attention.push_back(say(remark.message));
        if (key.starts_with("rejected"))
            outcome.attention.insert(outcome.attention.begin(), remark_text(remark, say));
    }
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
        if (!one.mistake.empty()) functions.back()["mistake"] = one.mistake;
    }
    Json mends = Json::array();
    for (const Mend& one : outcome.mends)
        mends.push_back(
            {{"file", one.file}, {"line", one.line}, {"before", one.before}, {"after", one.after}});
    return {{"score", outcome.score ? Json(*outcome.score) : Json()},
            {"attention", outcome.attention},
            {"sources", outcome.sources},
            {"source_paths", outcome.paths},
            {"has_picture", outcome.has_picture},
            {"edits", std::move(mends)},
            {"functions", std::move(functions)}};
}

Outcome read_outcome(const Json& json) {
    Outcome outcome{
        std::nullopt, {}, json.at("sources"), json.at("attention"), json.at("has_picture")};
    outcome.paths = json.value("source_paths", std::vector<std::string>());
    if (!json.at("score").is_null()) outcome.score = json["score"];
    for (const Json& one : json.at("functions")) {
        outcome.functions.push_back({one.at("exercise"), one.at("name"), one.at("status"),
                                     one.at("score"), one.at("max_score"), one.at("codes"),
                                     one.value("mistake", "")});
    }
    for (const Json& one : json.value("edits", Json::array()))
        outcome.mends.push_back(
            {one.at("file"), one.at("line"), one.at("line"), one.at("before"), one.at("after")});
    return outcome;
}

}  // namespace dessin
