#pragma once

#include <optional>

#include "prepare/glue.h"

namespace dessin {

struct Diagnostic {
    bool is_error = false;
    std::optional<ItemMark> mark;  ///< Absent if it lies in none of the items.
    int line = 0;
    std::string text;
};

/// What a compiler's message names first.
std::string first_quoted(std::string_view text);

/// Reads gcc's or clang's errors and warnings. One in a header is put down to its `#include`.
std::vector<Diagnostic> parse_diagnostics(std::string_view output);

}  // namespace dessin
