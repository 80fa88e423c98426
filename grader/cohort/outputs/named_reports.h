#pragma once

#include "cohort/marking/results.h"

namespace dessin {

constexpr const char* code_page_file = "code.html";

/// Puts the student's name, final mark and decisions on their report, in place of those that it
/// bore, and writes the page of their code that the review shows.
void stamp_report(const StudentResult& student, const ClassResults& results, const fs::path& out);

/// For Moodle's "Upload multiple feedback files". Empty if nobody has a participant number.
std::string feedback_zip(const ClassResults& results, const fs::path& out);

}  // namespace dessin
