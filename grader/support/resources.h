#pragma once

#include <map>
#include <string>
#include <string_view>

namespace dessin {

/// Files that the build embeds (cmake/embed.cmake), by name, so that a binary stands alone.
using Resources = std::map<std::string_view, std::string_view>;
Resources& resources();

/// Throws a GraderError if this binary does not carry the file.
std::string_view resource(const std::string& name);

}  // namespace dessin
