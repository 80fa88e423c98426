#pragma once

#include "cohort/marking/results.h"
#include "cohort/outputs/transaction.h"

namespace dessin {

/// Compares the sources kept in `out`, and writes a side-by-side page for each similar pair. Gives
/// those pairs, then the others that share a rare mistake.
std::vector<Resemblance> write_similar_pages(const ClassResults& results, const Wording& say,
                                             const fs::path& out, Transaction& files);

}  // namespace dessin
