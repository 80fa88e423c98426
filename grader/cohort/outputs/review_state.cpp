#include "cohort/outputs/review_state.h"

#include "cohort/marking/mistake_groups.h"
#include "cohort/outputs/class_page.h"
#include "cohort/outputs/grades.h"
#include "cohort/outputs/results_folder.h"
#include "report/phrases.h"
#include "support/text.h"

namespace dessin {
namespace {

Json cells_of(const std::string& id, const Decided& decided) {
    return decided.contains(id) ? Json(decided.at(id).cells) : Json::object();
}

std::string label_of(const FunctionResult& function, const Wording& say) {
    return function.codes.empty() ? say("status." + function.status)
                                  : labels_text(function.codes, say);
}

/// The functions that lose points, have a finding, or have points of the instructor's.
Json faults_of(const StudentResult& student, const Wording& say) {
    Json faults = Json::array();
    const auto& decided = student.final_mark.points;
    for (const FunctionResult& one : student.outcome.functions) {
        if (one.codes.empty() && one.score >= one.max_score && !decided.contains(one.name))
            continue;
        const double score = decided.contains(one.name) ? decided.at(one.name) : one.score;
        const bool waits = is_undecided(one, decided);
        const bool is_in_whole = one.exercise != one.name && decided.contains(one.exercise);
        faults.push_back({{"name", one.name},
                          {"exercise", one.exercise},
                          {"label", label_of(one, say)},
                          {"own", say.number(one.score)},
                          {"score", waits ? "?" : say.number(score)},
                          {"max", say.number(one.max_score)},
                          {"lost", waits || is_in_whole ? 0 : one.max_score - score},
                          {"mistake", one.mistake}});
    }
    return faults;
}

Json pair_entry(const Resemblance& pair, const Wording& say) {
    return {{"first", pair.first},
            {"second", pair.second},
            {"page", pair.page},
            {"share", say("class.share", {{"percent", pair.percent}})}};
}

Json comments_of(const StudentResult& student) {
    Json comments = Json::array();
    for (const PlacedComment& one : student.final_mark.line_comments)
        comments.push_back({{"source", one.source},
                            {"line", one.line},
                            {"text", one.comment.text},
                            {"written", one.comment.written}});
    return comments;
}

/// Whether lateness or a decision moved the mark from what the code and the parts give.
bool is_adjusted(const FinalMark& final_mark) {
    return std::ranges::any_of(final_mark.told, [](const Message& one) {
        return is_one_of(one.key, {"decided.points", "decided.points_untried", "decided.penalty",
                                   "decided.mark", "decided.bonus", "decided.malus"});
    });
}

Json remarks_of(const Scheme& scheme, const Decided& decided) {
    Json remarks = Json::array();
    for (const auto& [id, decision] : decided) {
        if (is_remark_id(id, scheme))
            remarks.push_back({{"id", id},
                               {"part", function_of_mistake(id)},
                               {"number", parse_integer(id.substr(id.find(':') + 1)).value_or(0)},
                               {"deduction", decision.deduction},
                               {"cells", decision.cells}});
    }
    return remarks;
}

Json student_entry(const StudentResult& student, const ClassResults& results,
                   const Decided& decided, const Wording& say) {
    Json points = Json::array();
    for (const ExerciseScore& exercise : exercise_scores(student, results.scheme))
        points.push_back(exercise.waiting ? Json("?")
                         : exercise.begun ? Json(exercise.score)
                                          : Json());
    Json flags = Json::array();
    for (const std::string& flag : student.flags())
        flags.push_back({{"text", flag}, {"stamp", student.stamp_of(flag)}});
    Json parts = Json::array();
    for (const PartMark& part : student.final_mark.parts)
        parts.push_back(part.points ? Json(*part.points) : Json());
    // A place that ends in `@ref`, from the roster, is not a path that a decision can name.
    const bool has_ref =
        student.history && student.work.find('@', student.work.rfind('/') + 1) != std::string::npos;
    return {
        {"id", student.id},
        {"name", results.label(student)},
        {"mark", student.mark_text(say)},
        {"own", student.outcome.whole_score() ? say.number(student.outcome.score.value_or(0)) : ""},
        {"score", student.final_mark.score ? Json(*student.final_mark.score) : Json()},
        {"waiting", student.final_mark.waiting},
        {"picture", student.outcome.has_picture},
        {"pasted", pasted_mark(student, say)},
        {"listed", student.position > 0},
        {"origin", student.origin},
        {"place", has_ref || student.uses_added_copy ? "" : student.work},
        {"partners", student.final_mark.partners},
        {"flags", std::move(flags)},
        {"told", student.final_mark.sentences(say)},
        {"report", student.has_report()},
        {"digest",
         student.outcome.sources.empty() ? "" : "#" + student.outcome.digest.substr(0, 8)},
        {"attached", student.attachments_digest()},
        {"adjusted", is_adjusted(student.final_mark)},
        {"awaited", student.final_mark.awaited},
        {"parts", std::move(parts)},
        {"comments", comments_of(student)},
        {"faults", faults_of(student, say)},
        {"points", std::move(points)},
        {"cells", cells_of(student.id, decided)}};
}

Json group_entry(const MistakeGroup& group, const ClassResults& results, const Decided& decided,
                 const Wording& say) {
    Json members = Json::array();
    for (const StudentResult* member : group.members) members.push_back(member->id);
    const auto is_in = [&](const std::string& id) {
        return std::ranges::count(group.works, id, &Identity::id) > 0;
    };
    // Any two files share some code, so mention it only for pairs that are reported as similar.
    Json alike = Json::array();
    for (const Resemblance& pair : results.resemblances) {
        if (group.is_rare() && !pair.page.empty() && is_in(pair.first) && is_in(pair.second))
            alike.push_back(pair_entry(pair, say));
    }
    const std::string function = function_of_mistake(group.id);
    return {{"id", group.id},
            {"function", function},
            {"label", say("label." + group.code)},
            {"max", say.number(results.scheme.points_of(function))},
            {"lost", say.number(group.lost)},
            {"shared", group.works.size() > 1},
            {"members", std::move(members)},
            {"alike", std::move(alike)},
            {"cells", cells_of(group.id, decided)}};
}

}  // namespace

Json review_state(const ClassResults& results, const Decided& decided,
                  const std::set<std::string>& files, const Wording& say,
                  const std::function<bool(std::size_t, const StudentResult&)>& is_known) {
    Json students = Json::array();
    for (const StudentResult* student : results.in_order())
        students.push_back(is_known && is_known(students.size(), *student)
                               ? Json()
                               : student_entry(*student, results, decided, say));
    Json mistakes = Json::array();
    for (const MistakeGroup& group : mistake_groups(results))
        mistakes.push_back(group_entry(group, results, decided, say));
    Json exercises = Json::array();
    for (const ExerciseScore& exercise : exercise_scores({}, results.scheme))
        exercises.push_back(
            {{"id", exercise.id}, {"max", exercise.max_score}, {"functions", exercise.functions}});
    Json returns = Json::array();
    for (const char* name : {worksheet_file, feedback_file, reports_file, "grades.csv"}) {
        if (files.contains(name)) returns.push_back(name);
    }
    Json similar = Json::array();
    for (const Resemblance& pair : results.resemblances) {
        if (!pair.page.empty()) similar.push_back(pair_entry(pair, say));
    }
    Json parts = Json::array();
    for (const HandPart& part : results.scheme.by_hand)
        parts.push_back({{"name", part.name}, {"max", part.max_score}});
    return {{"parts", std::move(parts)},          {"remarks", remarks_of(results.scheme, decided)},
            {"students", std::move(students)},    {"mistakes", std::move(mistakes)},
            {"exercises", std::move(exercises)},  {"files", std::move(returns)},
            {"similar", std::move(similar)},      {"summary", class_summary(results, say)},
            {"warnings", results.all_warnings()}, {"max", results.scheme.max_score}};
}

}  // namespace dessin
