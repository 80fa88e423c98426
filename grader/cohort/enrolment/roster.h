#pragma once

#include "cohort/student.h"
#include "cohort/table.h"

namespace dessin {

/// A student for each row. One with no repository or path is absent until matched with some work.
/// Paths start from the roster's own folder.
Students read_roster(const Table& table, const fs::path& file);

/// Gives each listed student the work that bears their id, path or name, and adds the others.
void match_roster(Students listed, Students& found);

}  // namespace dessin
