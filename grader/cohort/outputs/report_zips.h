#pragma once

#include "cohort/marking/results.h"

namespace dessin {

struct FeedbackZip {
    std::string bytes;                  ///< Empty if nobody has a place in it.
    std::vector<std::string> left_out;  ///< Those who have work, but no place.
};

/// Each student's report, in the order of `results.students`.
using NamedPages = std::vector<std::string>;

/// For a platform that takes the reports back. A group gets one.
FeedbackZip feedback_zip(const ClassResults& results, const NamedPages& pages, const fs::path& out);

/// Each report, named after its student. Empty if there is none.
std::string reports_zip(const ClassResults& results, const NamedPages& pages);

}  // namespace dessin
