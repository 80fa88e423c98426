#pragma once

#include "cohort/marking/results.h"

namespace dessin {

// Flags a decision that was made on something that has changed since. It still applies. `before`
// is the student in the last run, and may be null.

void note_sources(StudentResult& student, const Decision& decision, const StudentResult* before,
                  const Wording& say);

/// Flags points or a mark whose maximum has changed, such as 8 decided out of 10 and now out of 20.
/// A new decision is taken to be out of `shown`, the last run's scheme.
void note_scales(StudentResult& student, const Decision& decision, const StudentResult* before,
                 const Scheme& shown, const Scheme& scheme, const Wording& say);

/// Remembers whom each row of the decisions meant. Flags the students for whom a row could have
/// been meant, but which it does not reach.
void note_labels(ClassResults& results, const Decided& decided, const Wording& say);

}  // namespace dessin
