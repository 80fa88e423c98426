#pragma once

#include "cohort/reading/table.h"

namespace dessin {

struct Tab {
    std::string name;  ///< Empty for a CSV file.
    Table rows;        ///< With the empty ones, so that each keeps its number.
};

/// The visible tabs of an xlsx or ods file that hold anything, or the one of a CSV file. Throws an
/// InputError if it cannot be read or is past a limit.
std::vector<Tab> load_tabs(const std::string& file);

}  // namespace dessin
