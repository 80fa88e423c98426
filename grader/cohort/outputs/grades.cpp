#include "cohort/outputs/grades.h"

#include "cohort/table.h"
#include "support/text.h"

namespace dessin {

std::vector<ExerciseScore> exercise_scores(const Outcome& outcome) {
    std::vector<ExerciseScore> exercises;
    for (const FunctionResult& function : outcome.functions) {
        if (exercises.empty() || exercises.back().id != function.exercise)
            exercises.push_back({function.exercise, ""});
        ExerciseScore& exercise = exercises.back();
        exercise.functions += (exercise.functions.empty() ? "" : ", ") + function.name;
        exercise.score += function.score;
        exercise.max_score += function.max_score;
        exercise.begun = exercise.begun || function.status != "missing";
    }
    return exercises;
}

std::vector<ExerciseScore> class_exercises(const ClassResults& results) {
    for (const StudentResult& student : results.students) {
        if (student.outcome.score) return exercise_scores(student.outcome);
    }
    return {};
}

std::string write_grades(const ClassResults& results, const Wording& say) {
    const std::vector<ExerciseScore> exercises = class_exercises(results);
    Table table{{"id", say("column.name"), say("column.score"), say("column.max_score"),
                 say("column.status")}};
    for (const ExerciseScore& exercise : exercises) table[0].push_back(exercise.id);
    table[0].insert(table[0].end(), {"lms_id", "roster_id", "commit", say("column.attention")});
    for (const StudentResult& student : results.students) {
        const Outcome& outcome = student.outcome;
        Row row{student.id, as_text_cell(student.name),
                outcome.score ? say.number(*outcome.score) : "", say.number(results.max_score),
                say(std::string("class.") + student.status())};
        const std::size_t after_exercises = row.size() + exercises.size();
        for (const ExerciseScore& exercise : exercise_scores(outcome))
            row.push_back(say.number(exercise.score));
        row.resize(after_exercises);
        row.insert(row.end(), {as_text_cell(student.lms_id), as_text_cell(student.roster_id),
                               student.history ? student.history->graded.id : "",
                               as_text_cell(join(outcome.attention, " "))});
        table.push_back(std::move(row));
    }
    return write_table(table, say.is_french() ? ';' : ',');
}

}  // namespace dessin
