#pragma once

#include "cohort/marking/results.h"

namespace dessin {

constexpr const char* class_file = "class.json";
/// The decisions that the class's files were written from.
constexpr const char* kept_decisions_file = ".decisions";
/// Exists while grading is under way, when the students' folders may be newer than class.json.
constexpr const char* grading_file = ".grading";

Json class_json(const ClassResults& results);

/// Reads what any release wrote. Throws a std::exception on a damaged file.
ClassResults read_class(const Json& json);

/// Throws an InputError if the folder holds no class, or a damaged one.
ClassResults load_class(const fs::path& folder);
/// Like `load_class`, but returns nothing instead of throwing.
std::optional<ClassResults> class_in(const fs::path& folder);

}  // namespace dessin
