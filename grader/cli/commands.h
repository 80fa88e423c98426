#pragma once

#include "cli/student/command_line.h"

namespace dessin {

// In cli/student/: all that the checker of a kit has.
void add_check_command(CommandLine& line, SubmissionBuilder::Unpack unpack);
void add_list_command(CommandLine& line);
void add_doctor_command(CommandLine& line);

// In cli/instructor/.
void add_batch_command(CommandLine& line);
void add_merge_command(CommandLine& line);
void add_fetch_command(CommandLine& line);
void add_init_command(CommandLine& line);
void add_export_command(CommandLine& line);
void add_golden_command(CommandLine& line);

}  // namespace dessin
