#pragma once

#include "cohort/worksheet.h"

namespace dessin {

constexpr const char* class_file = "class.json";
constexpr const char* class_page_file = "index.html";
constexpr const char* worksheet_file = "worksheet.csv";
/// A shard keeps the empty worksheet for `merge`.
constexpr const char* kept_worksheet_file = ".worksheet.csv";

/// Writes all that is about the class as a whole. Gives what the instructor must be told of it.
std::vector<Message> write_class_files(const ClassResults& results,
                                       const std::optional<Worksheet>& worksheet,
                                       const fs::path& out);

}  // namespace dessin
