#pragma once

#include "cli/instructor/batch_options.h"
#include "cohort/marking/results.h"

// Warnings that the work, its kit or its class was not made for this run. Two versions of the
// grader may give the same work different marks.
namespace dessin {

/// Warns if another version made the existing class, or the kit that holds the rubric or the sheet.
void warn_of_versions(const RubricOptions& rubric, const std::optional<ClassResults>& earlier,
                      std::vector<Message>& warnings);

/// Warns if students used kits of another version, or if most of them answered another sheet. It
/// needs the whole class, so for shards `merge` calls it.
void warn_of_students_work(const std::string& out, ClassResults& results, const Wording& say);

}  // namespace dessin
