#include "cohort/outputs/grades.h"

#include "cohort/reading/table.h"
#include "support/text.h"

namespace dessin {

std::string write_grades(const ClassResults& results, const Wording& say) {
    const std::vector<ExerciseScore> exercises = exercise_scores({}, results.scheme);
    Table table{{"id", say("column.name"), say("column.score"), say("column.max_score"),
                 say("column.status")}};
    for (const ExerciseScore& exercise : exercises) table[0].push_back(exercise.id);
    for (const HandPart& part : results.scheme.by_hand) table[0].push_back(as_text_cell(part.name));
    table[0].insert(table[0].end(),
                    {"lms_id", "roster_id", "commit", say("column.attention"),
                     say("column.auto_score"), say("column.decisions"), say("column.comment")});
    for (const StudentResult* listed : results.in_order()) {
        const StudentResult& student = *listed;
        const Outcome& outcome = student.outcome;
        const FinalMark& final_mark = student.final_mark;
        Row row{student.id, as_text_cell(student.name),
                final_mark.score ? say.number(*final_mark.score) : "",
                say.number(results.scheme.max_score), student.standing(say)};
        for (const ExerciseScore& exercise : exercise_scores(student, results.scheme))
            row.push_back((outcome.score || exercise.begun) && !exercise.waiting
                              ? say.number(exercise.score)
                              : "");
        for (const PartMark& part : final_mark.parts)
            row.push_back(part.points ? say.number(*part.points) : "");
        row.insert(row.end(), {as_text_cell(student.lms_id), as_text_cell(student.roster_id),
                               student.history ? student.history->graded.id : "",
                               as_text_cell(join(student.attention(), " ")),
                               outcome.whole_score() ? say.number(outcome.score.value_or(0)) : "",
                               as_text_cell(join(final_mark.sentences(say), " ")),
                               as_text_cell(final_mark.comment)});
        table.push_back(std::move(row));
    }
    return write_table(table, say.is_french() ? ';' : ',');
}

std::string pasted_mark(const StudentResult& student, const Wording& say) {
    if (student.final_mark.score) return say.number(*student.final_mark.score);
    if (student.final_mark.waiting) return "";
    return student.final_mark.excused                    ? "Disp"
           : student.absent || student.final_mark.absent ? "Abs"
                                                         : "";
}

std::string write_mark_column(const ClassResults& results, const Wording& say) {
    std::string text;
    for (const StudentResult* student : results.in_order()) {
        if (student->position > 0) text += pasted_mark(*student, say) + "\r\n";
    }
    return text;
}

}  // namespace dessin
