#pragma once

#include <nlohmann/json.hpp>

#include "judge/report.h"
#include "report/wording.h"

namespace dessin {

using Json = nlohmann::ordered_json;

constexpr const char* report_schema = "dessin-grader/report/1";

/// As docs/report.schema.json describes it, without `timing`.
Json report_json(const Report& report, const Wording& say);

/// Valid UTF-8 whatever the strings hold.
std::string json_text(const Json& json, int indent = 2);

}  // namespace dessin
