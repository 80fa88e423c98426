#pragma once

#include "cohort/marking/results.h"

namespace dessin {

struct FeedbackZip {
    std::string bytes;                  ///< Empty if nobody has a place in it.
    std::vector<std::string> left_out;  ///< Those who have work, but no place.
};

/// For Moodle's "Upload multiple feedback files". Its folders are those of the download, so a group
/// gets one report.
FeedbackZip feedback_zip(const ClassResults& results, const fs::path& out);

/// Each report, named after its student. Empty if there is none.
std::string reports_zip(const ClassResults& results, const fs::path& out);

}  // namespace dessin
