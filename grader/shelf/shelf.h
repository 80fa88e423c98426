#pragma once

#include "sheets/sheet.h"

namespace dessin {

const std::vector<Sheet>& all_sheets();
/// Throws an InputError that lists the sheets.
const Sheet& find_sheet(const std::string& name);

}  // namespace dessin
