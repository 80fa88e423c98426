#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace dessin {

/// A program's text with `suffix` after each name that it defines, so that it can be joined to
/// others in one compile and share nothing with them. Nothing if that could change what it means.
std::optional<std::string> as_section(const std::string& text, std::string_view suffix);

}  // namespace dessin
