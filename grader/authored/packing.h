// A sheet as a kit holds it.

#pragma once

#include "authored/entry.h"
#include "authored/solution.h"

namespace dessin {

std::string library_name(std::size_t index);

/// The same file without its comments, and with the solutions as libraries.
std::map<std::string, std::string> pack_sheet(toml::table table,
                                              const std::vector<Solution*>& solutions);

}  // namespace dessin
