#pragma once

#include "prepare/unit.h"
#include "sheet_format/entry.h"
#include "sheet_format/sheet_folder.h"

namespace dessin {

// Reads the files of a sheet's folder other than its solutions.

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

/// The header or the C file that the entry names. `packed` says that it comes from a kit.
NamedTexts::value_type read_inner_file(const Entry& entry, const SheetFolder& folder, bool packed);

/// The files listed under the key `files`, which students are given.
NamedTexts read_given_files(const Entry& list, const SheetFolder& folder, bool packed);

/// The images listed under the key `pictures`, scaled down. `packed` says that they come from a
/// kit.
std::vector<Picture> read_pictures(const Entry& list, const SheetFolder& folder, bool packed);
std::string packed_picture_name(std::size_t index);

/// The files that a statement names with `{{diagram NAME.svg}}`, if the folder has them.
std::map<std::string, std::string> read_diagrams(std::string_view statement,
                                                 const SheetFolder& folder);

/// The includes, constants and types of one of the solution's files, and those of its `globals`.
/// `others` are the files that students have besides.
std::string opening_of(const Unit& solution, std::size_t file,
                       const std::vector<std::string>& others,
                       const std::vector<std::string>& globals);

/// Adds each given file, unless the submission has one of that name.
void supply_files(const NamedTexts& given, Submission& submission);

}  // namespace dessin
