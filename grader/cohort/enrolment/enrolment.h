#pragma once

#include "cohort/student.h"
#include "cohort/worksheet.h"

namespace dessin {

struct Enrolment {
    Students students;  ///< In order of name, each with an id.
    std::optional<Worksheet> worksheet;
};

/// Reads every input of `batch`. A CSV file among them is a roster or Moodle's worksheet.
Enrolment enrol(const std::vector<std::string>& inputs, const std::string& worksheet_file);

}  // namespace dessin
