#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// Version 1.0 kept no ledger. This writes the one that follows from its results, so that the
/// grades that it put in the worksheet are not taken for a person's.
void migrate_ledger(const fs::path& folder, const ClassResults& results);

}  // namespace dessin
