#pragma once

#include "cohort/marking/results.h"
#include "cohort/outputs/ledger.h"
#include "cohort/platforms/worksheet.h"

namespace dessin {

struct FilledWorksheet {
    std::string csv;
    std::vector<std::string> left_out;  ///< Graded students who have no row.
};

/// Writes grades and feedback, and notes them in the ledger. A locked row is left as it is, and so
/// is a cell that we did not write unless `overwrite` is set; that student is flagged.
FilledWorksheet fill_worksheet(const Worksheet& worksheet, bool overwrite, ClassResults& results,
                               Ledger& ledger);

}  // namespace dessin
