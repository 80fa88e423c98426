#pragma once

#include "explain/edits/search.h"

namespace dessin {

/// The lines that the splices change, as they were and as they would be.
std::vector<Mend> mends_of(Splices splices, const Unit& unit);

Splices splices_of(const GradingContext& grading, const EditSet& edits);

/// What the student is told of a step of a repair: its line, its kind and the words that it
/// replaces.
Finding finding_of(const GradingContext& grading, const EditSet& step);

/// That changing these lines makes every case pass, or else mends a part.
Message verified(const EditSet& edits, bool is_complete);

}  // namespace dessin
