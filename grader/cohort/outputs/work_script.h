#pragma once

#include "cohort/marking/results.h"

namespace dessin {

constexpr const char* work_script_file = "work.js";

/// A student's sources, findings and verified edits, for pages/work.js. It is a script because a
/// page that is opened as a file can load nothing else.
std::string work_script(const StudentResult& student, const Json& report, const fs::path& folder,
                        const Wording& say);

}  // namespace dessin
