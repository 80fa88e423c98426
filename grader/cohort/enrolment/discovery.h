#pragma once

#include "cohort/student.h"

namespace dessin {

/// Marks a folder as the output of `batch`, so that it is never taken for a student's.
constexpr const char* results_marker = ".dessin-results";

/// The students in a folder, an archive, a repository, a URL or a C file.
Students discover_students(const std::string& input);

/// One student's work at a path or a URL, whatever it holds.
Student student_at(const std::string& place);

}  // namespace dessin
