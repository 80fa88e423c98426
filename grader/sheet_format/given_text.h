#pragma once

#include <map>

#include "prepare/unit.h"
#include "sheet_format/entry.h"
#include "sheets/sheet.h"

namespace dessin {

/// As the author laid it out.
std::string written_text(const Unit& unit, const TopLevelItem& item);

/// Copies each of these given functions from the solution, with the helpers and constants that it
/// needs and that the squelette lacks.
void write_given_texts(const Unit& solution, Sheet& sheet,
                       const std::map<std::string, Entry>& names);

}  // namespace dessin
