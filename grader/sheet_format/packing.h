#pragma once

#include "sheet_format/entry.h"
#include "sheet_format/solution.h"
#include "support/text.h"

namespace dessin {

// A sheet as a kit holds it.

/// The file name of a compiled solution. With `of_other`, that for the kit's second architecture.
std::string library_name(std::size_t index, Size size, bool of_other);

struct Packing {
    toml::table table;
    std::vector<Solution*> solutions;
    std::size_t leaning = 0;        ///< How many of the last solutions come from lean_constants().
    std::string declarations = {};  ///< The types of its prototypes.
    std::vector<std::pair<std::string, std::string>> files = {};  ///< Given files, and drivers.
    std::shared_ptr<const std::vector<Picture>> pictures = {};
};

/// The same file without its comments, with the solutions as libraries, and what else it names.
std::map<std::string, std::string> pack_sheet(Packing packing, Processors processors);

constexpr const char* declarations_file = "types.txt";
/// A name with no folder, since course platforms drop folders, and an extension that students do
/// not use.
inline std::string packed_file_name(const std::string& path) {
    return replace_all(path, "/", "-") + ".given";
}

}  // namespace dessin
