#pragma once

#include "cohort/outputs/worksheet_filling.h"

namespace dessin {

/// What the instructor gave, beside the work.
struct Instructions {
    std::optional<Worksheet> worksheet;
    Decisions decisions;
    Decided decided;
    bool keeps_earlier_marks = true;  ///< A review keeps them once, not at each decision.
};

/// The worksheet that made the class in this folder.
std::optional<Worksheet> kept_worksheet(const fs::path& folder, const ClassResults& results);

/// Settles the final marks and the flags, and gives the worksheet with them. Writes nothing.
std::optional<FilledWorksheet> settle_marks(ClassResults& results, const Instructions& given,
                                            const ClassResults* earlier, Ledger& ledger);

}  // namespace dessin
