// All that the checker of a kit has.

#pragma once

#include "cli/student/command_line.h"
#include "intake/submission.h"

namespace dessin {

void add_check_command(CommandLine& line, SubmissionBuilder::Unpack unpack);
void add_list_command(CommandLine& line);
void add_doctor_command(CommandLine& line);

}  // namespace dessin
