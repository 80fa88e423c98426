#pragma once

#include "cli/instructor/batch_options.h"
#include "cohort/marking/results.h"

// Warnings that the work, its kit or its class was not made for this run. Two versions of the
// grader may give the same work different marks.
namespace dessin {

/// For the class that is there already, and for the kit that holds the rubric or the sheet.
void warn_of_versions(const RubricOptions& rubric, const std::optional<ClassResults>& earlier,
                      std::vector<Message>& warnings);

void warn_of_students_kits(ClassResults& results, const Wording& say);

/// If most of the class answers one.
void warn_of_other_sheet(const std::string& out, ClassResults& results, const Wording& say);

}  // namespace dessin
