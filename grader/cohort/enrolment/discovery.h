#pragma once

#include "cohort/enrolment/layout.h"

namespace dessin {

struct Discovery {
    std::vector<Work> works;
    std::vector<Work::Part> containers;  ///< The inputs, and each folder of students in them.
    std::vector<std::string> left_out;   ///< What was taken for nobody's work.
    bool is_cut = false;  ///< An archive of students is damaged, so some may be missing.
};

/// Adds the work in a folder, an archive, a repository, a URL or a C file.
void discover(const std::string& input, const Evidence& evidence, Discovery& found);

/// Without `./` or a last slash.
std::string tidy_path(const std::string& path);

/// One student's work at a path or a URL, whatever it holds.
Work work_at(const std::string& place);
Work whole_work(const Node& node, const std::string& place);

}  // namespace dessin
