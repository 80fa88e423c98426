// What can be said of a failure without looking for its cause.

#pragma once

#include "judge/grading_context.h"

namespace dessin {

/// Adds what the sheet's author wrote for the first family that fails, or else, unless an edit has
/// located the mistake, their general hint.
void add_authors_hint(const Attempt& attempt, bool is_located, Finding& finding);

/// The first fault, or else the first case that is wrong.
Finding first_failure(const GradingContext& grading, const Attempt& attempt,
                      const TopLevelItem& definition);

}  // namespace dessin
