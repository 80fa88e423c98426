// Reading math.h, stdio.h and stdlib.h is a quarter of a compile. One library is always built with
// them, and finds what clashes with them; the others can do with a few prototypes.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "source/survey.h"

namespace dessin {

/// Whether these chunks use nothing of the standard headers but those prototypes. `known` are names
/// that the glue declares.
bool can_do_without_headers(const std::vector<const Chunk*>& chunks, const Survey& survey,
                            const std::set<std::string>& known);

/// What replaces this chunk, if it includes one of the three.
std::optional<std::string_view> light_header(const Chunk& chunk);

}  // namespace dessin
