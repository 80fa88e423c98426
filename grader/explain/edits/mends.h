#pragma once

#include "explain/edits/search.h"

namespace dessin {

/// The lines that the repair changes, as they were and as they would be.
std::vector<Mend> mends_of(const Repair& repair, const Unit& unit);

/// What the student is told of an edit: its line, its kind and the words that it replaces.
Finding finding_of(const Examination& exam, const Edit& edit);
/// That changing these lines makes every case pass.
Message verified(const Repair& repair);

}  // namespace dessin
