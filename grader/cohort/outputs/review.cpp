#include "cohort/outputs/review.h"

#include "cohort/enrolment/directory.h"

namespace dessin {
namespace {

Json student_entry(const StudentResult& student, const ClassResults& results, bool name_will_do,
                   const Wording& say) {
    Json points = Json::object();
    for (const ExerciseScore& exercise : exercise_scores(student, results.scheme))
        points[exercise.id] = say.number(exercise.score);
    return {
        {"id", student.id},
        {"name", results.label(student)},
        {"key", name_will_do ? student.name : student.id},
        {"mark", student.ruling.score ? say.number(*student.ruling.score) : student.standing(say)},
        {"own", student.outcome.score ? say.number(*student.outcome.score) : ""},
        {"work", student.work},
        {"attention", student.attention()},
        {"report", student.has_report()},
        {"code", !student.outcome.sources.empty()},
        {"points", points}};
}

}  // namespace

std::string review_data(const ClassResults& results, const Decisions& decisions,
                        const Wording& say) {
    std::map<std::string, int> uses;
    const auto sorted_key = [](const std::string& name) {
        const auto keys = turned_keys(name);
        return keys.empty() ? "" : std::ranges::min(keys);
    };
    for (const StudentResult& student : results.students) {
        std::set<std::string> keys = id_keys(student);
        keys.insert({sorted_key(student.name), student.lms_id, student.row_id});
        for (const std::string& key : keys) ++uses[key];
    }
    Json students = Json::array();
    for (const StudentResult& student : results.students) {
        const std::string key = sorted_key(student.name);
        students.push_back(student_entry(
            student, results,
            !key.empty() && uses[key] == 1 &&
                (key == name_key(student.name) || !uses.contains(name_key(student.name))),
            say));
    }
    Json fields = Json::array();
    for (const char* field : {"student", "mark", "bonus", "deadline", "work", "comment"})
        fields.push_back({{"field", field}, {"heading", say(std::string("heading.") + field)}});
    for (const ExerciseScore& exercise : exercise_scores({}, results.scheme))
        fields.push_back({{"field", exercise.id},
                          {"heading", exercise.id},
                          {"max", exercise.max_score},
                          {"functions", exercise.functions}});
    const Json table{
        {"headings", decisions.headings},
        {"fields", decisions.fields},
        {"rows", decisions.rows},
        {"ids", decisions.students_by_row({results.students.begin(), results.students.end()})}};
    return json_text({{"students", students},
                      {"fields", fields},
                      {"table", table},
                      {"stamp", content_digest(json_text(table))},
                      {"max", results.scheme.max_score},
                      {"separator", say.is_french() ? ";" : ","}},
                     -1);
}

}  // namespace dessin
