// A sheet as a kit holds it.

#pragma once

#include "sheet_format/entry.h"
#include "sheet_format/solution.h"

namespace dessin {

std::string library_name(std::size_t index);

/// The same file without its comments, and with the solutions as libraries.
std::map<std::string, std::string> pack_sheet(toml::table table,
                                              const std::vector<Solution*>& solutions);

}  // namespace dessin
