#pragma once

#include "cohort/marking/results.h"

// Classes of versions 1.0 and 1.1.
namespace dessin {

/// Gives the students their keys, and pins each row of the decisions to the student it reached.
void migrate_class(const Json& json, const fs::path& folder, ClassResults& results);

/// The template of a report of which only the page was kept, with or without a name on it.
std::string template_of_page(std::string html);

}  // namespace dessin
