#pragma once

#include "prepare/unit.h"
#include "sheet_format/entry.h"
#include "sheet_format/sheet_folder.h"

namespace dessin {

// The files of a sheet's folder that are no solution.

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

/// Those that `files` names, which students are given.
NamedTexts read_given_files(const Entry& list, const SheetFolder& folder);

/// Those that `pictures` names, shrunk. `packed` if they are as a kit holds them.
std::vector<Picture> read_pictures(const Entry& list, const SheetFolder& folder, bool packed);
std::string packed_picture_name(std::size_t index);

/// Those of the `{{diagram NAME.svg}}` of a statement that the folder has.
std::map<std::string, std::string> read_diagrams(std::string_view statement,
                                                 const SheetFolder& folder);

/// The solution's includes, constants and types, but for those that a given file holds.
std::string opening_of(const Unit& solution, const NamedTexts& given);

/// Adds each given file of whose name the submission has none.
void supply_files(const NamedTexts& given, Submission& submission);

}  // namespace dessin
