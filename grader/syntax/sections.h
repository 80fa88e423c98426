#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace dessin {

/// The headers that a section may include, if it defines none of their names.
struct KnownHeaders {
    bool (*has_header)(const std::string& in_brackets) = nullptr;
    bool (*has_name)(const std::string& name) = nullptr;
};

/// A program's text with `suffix` after each name that it defines, so that it can be joined to
/// others in one compile and share nothing with them. Nothing if that could change what it means.
std::optional<std::string> as_section(const std::string& text, std::string_view suffix,
                                      KnownHeaders known = {});

}  // namespace dessin
