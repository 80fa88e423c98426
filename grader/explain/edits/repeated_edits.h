#pragma once

#include "explain/edits/edit.h"

namespace dessin {

/// Whether all of them can be switched on at once.
bool can_combine(const EditSet& a, const EditSet& b);

/// The same slip wherever it can have been made: in the function, or in one `if`.
std::vector<EditSet> groups_among(const EditSet& edits);

/// Those, and the same slip twice, as in x and in y. The likeliest first.
std::vector<EditSet> repeated_edits(const EditSet& edits, std::size_t most);

}  // namespace dessin
