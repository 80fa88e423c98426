#pragma once

#include "cohort/reading/spreadsheet.h"
#include "cohort/reading/student.h"

namespace dessin {

/// A student for each row, with the work at their repository or path if they have one. Paths start
/// from the roster's own folder, and a deadline without a zone is in `zone`.
Students read_roster(const std::vector<Tab>& tabs, const fs::path& file, const std::string& zone,
                     std::vector<Message>& warnings);

}  // namespace dessin
