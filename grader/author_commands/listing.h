#pragma once

#include "author_commands/draft.h"
#include "prepare/unit.h"

namespace dessin {

/// Fills in what the solution's text tells of each function: an exercise, a helper, given, or left
/// out. `partners` are the other files that students write.
void list_exercises(const Unit& unit, const std::set<std::string>& partners,
                    const std::set<std::string>& only, Draft& draft);

}  // namespace dessin
