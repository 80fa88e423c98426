#pragma once

#include "explain/edits/search.h"

namespace dessin {

/// Whether both can be switched on at once.
bool can_combine(const Edit& a, const Edit& b);

/// The same slip twice, as in x and in y, or wherever it can have been made. The likeliest first.
std::vector<Repair> twins_among(const std::vector<Repair>& singles, std::size_t most);

}  // namespace dessin
