#pragma once

#include "cohort/platforms/worksheet.h"

// Moodle's offline grading worksheet.
namespace dessin {

bool is_moodle_heading(const Row& row);
void read_moodle_worksheet(Worksheet& sheet, const std::string& path);
Students moodle_participants(const Worksheet& sheet, const std::string& zone);

}  // namespace dessin
