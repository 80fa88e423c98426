// Reading the standard headers is a sixth of a compile, and most files can do with a few
// prototypes.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "syntax/sections.h"
#include "syntax/survey.h"

namespace dessin {

/// Whether these chunks use nothing of the standard headers but those prototypes, and have no name
/// that could clash with them. `known` are names that the glue declares.
bool can_do_without_headers(const std::vector<const Chunk*>& chunks, const Survey& survey,
                            const std::set<std::string>& known);

/// What replaces this chunk, if it includes a common header.
std::optional<std::string_view> light_header(const Chunk& chunk);

/// Those headers, as they really are.
KnownHeaders standard_headers();

}  // namespace dessin
