#pragma once

#include <map>

#include "authored/entry.h"
#include "sheets/sheet.h"
#include "source/unit.h"

namespace dessin {

/// Copies each of these given functions from the solution, with the helpers and constants that it
/// needs and that the squelette lacks.
void write_given_texts(const Unit& solution, Sheet& sheet,
                       const std::map<std::string, Entry>& names);

}  // namespace dessin
