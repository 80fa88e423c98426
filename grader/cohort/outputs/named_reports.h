#pragma once

#include "cohort/marking/results.h"
#include "cohort/outputs/transaction.h"

namespace dessin {

/// The page of the report in the student's folder, with their name, final mark and decisions.
std::string named_page(const StudentResult& student, const ClassResults& results,
                       const fs::path& out);

/// Writes that page, the report's JSON, and what the review shows of their work. Gives the page;
/// it is empty if they have no report.
std::string write_named_report(const StudentResult& student, const ClassResults& results,
                               const fs::path& out, Transaction& files, bool keeps_work_script);

}  // namespace dessin
