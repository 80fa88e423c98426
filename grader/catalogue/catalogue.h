// The sheets that a command can name. Each lasts as long as the process.

#pragma once

#include "sheets/sheet.h"
#include "support/files.h"

namespace dessin {

/// Those written in C++.
const std::vector<Sheet>& built_in_sheets();
/// Those, then the ones in the instructors' format that this program carries.
const std::vector<Sheet>& all_sheets();

/// One of them, or else an instructor's folder. Throws an InputError that lists the sheets.
const Sheet& find_sheet(const std::string& name_or_folder);

/// The sheet that a rubric names: the one beside its file, as in a kit, or else ours. May be null.
const Sheet* sheet_of_rubric(const std::string& name, const fs::path& rubric);

}  // namespace dessin
