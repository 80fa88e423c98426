#pragma once

#include "explain/edits/search.h"

namespace dessin {

/// The lines that the repair changes, as they were and as they would be.
std::vector<Mend> mends_of(const Repair& repair, const Unit& unit);

}  // namespace dessin
