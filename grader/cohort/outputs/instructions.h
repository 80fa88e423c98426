#pragma once

#include "cohort/outputs/worksheet_filling.h"

namespace dessin {

/// What the instructor gave, beside the work.
struct Instructions {
    std::optional<Worksheet> worksheet;
    Decisions decisions;
    Decided decided;
    /// Whether to back up the old marks. A review does that once, and not at each decision.
    bool keeps_earlier_marks = true;
    bool has_graded = true;  ///< Otherwise only decisions have changed.
};

/// The worksheet that made the class in this folder.
std::optional<Worksheet> kept_worksheet(const fs::path& folder, const ClassResults& results);

/// Settles the final marks and the flags, and gives the worksheet with them. Writes nothing.
std::optional<FilledWorksheet> settle_marks(ClassResults& results, const Instructions& given,
                                            const ClassResults* earlier, const fs::path& folder,
                                            Ledger& ledger);

}  // namespace dessin
