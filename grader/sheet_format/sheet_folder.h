#pragma once

#include "intake/submission.h"
#include "sheets/sheet.h"

namespace dessin {

constexpr const char* sheet_file = "sheet.toml";
constexpr std::string_view sheet_format = "dessin-grader/sheet/3";

/// Where a sheet's files come from.
struct SheetFolder {
    std::string path;  ///< Of its `sheet_file`, for messages.
    std::function<std::optional<std::string>(const std::string& name)> read;
    /// A solution, with the files that it includes.
    std::function<Submission(const std::string& name)> read_solution;
};

SheetFolder folder_on_disk(const fs::path& folder);
/// One that the build put in this program, from `grader/sheets/NAME/`.
SheetFolder embedded_folder(const std::string& name);

/// Reads an instructor's sheet, as docs/sheet-format.md describes it, or as a kit holds it. Throws
/// an InputError that names the line and the key at fault.
Sheet read_sheet_folder(const SheetFolder& folder, std::span<const Sheet> built_in);

}  // namespace dessin
