#pragma once

#include "cohort/marking/results.h"

namespace dessin {

constexpr const char* class_file = "class.json";

Json class_json(const ClassResults& results);

/// Reads what any release wrote. Throws nlohmann's exceptions on a damaged file.
ClassResults read_class(const Json& json);

}  // namespace dessin
