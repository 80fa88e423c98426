#pragma once

#include "cohort/marking/results.h"

// Classes of versions 1.0 and 1.1.
namespace dessin {

/// Fills in what an earlier version did not record: the students' keys and rows of the worksheet,
/// and the student whom each row of the decisions reached. A current class is left as it is.
void migrate_class(const Json& json, const fs::path& folder, ClassResults& results);

/// Older versions kept only a report's finished page. This turns it back into a template, so that
/// the name and the decisions can be filled in again.
std::string template_of_page(std::string html);

}  // namespace dessin
