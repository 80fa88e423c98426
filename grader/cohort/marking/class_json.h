#pragma once

#include "cohort/marking/results.h"

namespace dessin {

constexpr const char* class_file = "class.json";

Json class_json(const ClassResults& results);

/// Reads what any release wrote. Throws a std::exception on a damaged file.
ClassResults read_class(const Json& json);

/// Throws an InputError if the folder holds no class, or a damaged one.
ClassResults load_class(const fs::path& folder);
/// Nothing in those cases.
std::optional<ClassResults> class_in(const fs::path& folder);

}  // namespace dessin
