#pragma once

#include "cohort/results.h"

namespace dessin {

struct ExerciseScore {
    std::string id;
    std::string functions;
    double score = 0;
    double max_score = 0;
    bool begun = false;
};

std::vector<ExerciseScore> exercise_scores(const Outcome& outcome);
/// Those of any graded student, for their ids and maxima; none if nobody was graded.
std::vector<ExerciseScore> class_exercises(const ClassResults& results);

/// With semicolons and decimal commas in French, commas and points in English.
std::string write_grades(const ClassResults& results, const Wording& say);

}  // namespace dessin
