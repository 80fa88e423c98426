#pragma once

#include "judge/grading_context.h"

namespace dessin {

/// On the one line that fits the clue, in the function or else in its own helpers. With none or
/// several, the finding is about the function as a whole.
Finding finding_by_clue(const GradingContext& grading, const TopLevelItem& function, Clue clue,
                        MistakeKind kind, Message message);

/// The first line that assigns to a cell of that parameter, or 0.
int line_of_assignment(const TopLevelItem& function, std::size_t parameter);

/// Of the first `;` or `{}` that stands where a statement was wanted, or 0.
int line_of_empty_statement(const TopLevelItem& function);

}  // namespace dessin
