#pragma once

#include "sheet_format/entry.h"
#include "sheet_format/solution.h"
#include "support/text.h"

namespace dessin {

// A sheet as a kit holds it.

/// With `of_other`, the one for a kit's second processor.
std::string library_name(std::size_t index, Size size, bool of_other);

struct Packing {
    toml::table table;
    std::vector<Solution*> solutions;
    std::size_t leaning = 0;  ///< How many of the last ones are the first with its constants leant.
    std::string declarations = {};  ///< The types of its prototypes.
    std::vector<std::pair<std::string, std::string>> files = {};
    std::shared_ptr<const std::vector<Picture>> pictures = {};
};

/// The same file without its comments, with the solutions as libraries, and what else it names.
std::map<std::string, std::string> pack_sheet(Packing packing, Processors processors);

constexpr const char* declarations_file = "types.txt";
/// In no folder, since platforms keep none, and with an ending that is no student's.
inline std::string packed_file_name(const std::string& path) {
    return replace_all(path, "/", "-") + ".given";
}

}  // namespace dessin
