#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace dessin {

/// A character that comes from a PDF, a web page or another keyboard, and is not C.
struct Lookalike {
    std::size_t length;  ///< In bytes.
    std::string meant;   ///< In ASCII. Empty if it shows nothing.
    std::string name;    ///< "U+00A0" if it is invisible, and else "− U+2212".
};

/// Nothing unless this UTF-8 text starts with such a character.
std::optional<Lookalike> lookalike_at(std::string_view text);

}  // namespace dessin
