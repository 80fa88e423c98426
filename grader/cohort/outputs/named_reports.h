#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// The report's page with the student's name, final mark and decisions, in place of those that it
/// bore.
std::string named_page(std::string html, const StudentResult& student, const ClassResults& results);

/// Does that to the report in their folder, and writes what the review shows of their work.
void stamp_report(const StudentResult& student, const ClassResults& results, const fs::path& out);

}  // namespace dessin
