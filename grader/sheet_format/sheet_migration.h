#pragma once

#include <string>

#include "sheet_format/toml.h"

namespace dessin {

/// Turns a sheet of an earlier format into the current one that has the same cases and marks. Any
/// other is given back as it is. Values keep their lines, for messages.
toml::table migrate_sheet(toml::table sheet, const std::string& path);

}  // namespace dessin
