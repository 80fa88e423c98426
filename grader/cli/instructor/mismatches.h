#pragma once

#include "cli/instructor/batch_options.h"
#include "cohort/marking/results.h"

// Warnings that the work, its kit or its class was not made for this run. Two versions of the
// grader may give the same work different marks.
namespace dessin {

/// For the class that is there already, and for the kit that holds the rubric or the sheet.
void warn_of_versions(const RubricOptions& rubric, const std::optional<ClassResults>& earlier,
                      std::vector<Message>& warnings);

/// For the students' own kits, and for another sheet if most of them answer it. It takes the whole
/// class, so shards leave it to `merge`.
void warn_of_students_work(const std::string& out, ClassResults& results, const Wording& say);

}  // namespace dessin
