#pragma once

#include "cohort/reading/table.h"
#include "support/files.h"

namespace dessin {

/// The visible tabs of an xlsx or ods file that hold anything, or the one of a CSV file. Throws an
/// InputError if it cannot be read or is past a limit.
std::vector<Tab> read_tabs(std::string_view bytes, const std::string& file);
bool has_table_ending(const fs::path& file);

std::string read_table_file(const std::string& file);
inline std::vector<Tab> load_tabs(const std::string& file) {
    return read_tabs(read_table_file(file), file);
}

inline bool is_workbook(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04");
}

}  // namespace dessin
