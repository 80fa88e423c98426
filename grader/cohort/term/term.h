#pragma once

#include "cohort/marking/results.h"

// Several labs' classes, joined student by student.
namespace dessin {

struct TermLab {
    std::string name;  ///< Its folder's.
    ClassResults results;
    double weight = 1;
};

/// A kind of mistake, or a remark, that a student has in several labs.
struct RecurringMistake {
    std::string label;
    std::vector<std::string> places;  ///< One for each lab, with its functions or its part.
};

struct TermStudent {
    std::string name;
    std::vector<const StudentResult*> labs;  ///< Null where they are not in the class.
    std::optional<double> mean = {};
    std::vector<RecurringMistake> mistakes = {};
    std::vector<Message> notices = {};
};

enum class AbsenceRule { Zero, Skip };

struct Term {
    const std::vector<TermLab>& labs;
    AbsenceRule absences;
    double scale = 0;  ///< Of the mean: the labs' own if they agree, and else 20.
    std::vector<TermStudent> students = {};
};

/// The result points into `labs`.
Term make_term(const std::vector<TermLab>& labs, AbsenceRule absences, const Wording& say);

}  // namespace dessin
