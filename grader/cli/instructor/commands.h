#pragma once

#include "cli/student/command_line.h"

namespace dessin {

void add_batch_command(CommandLine& line);
void add_copy_command(CommandLine& line);
void add_term_command(CommandLine& line);
void add_merge_command(CommandLine& line);
void add_review_commands(CommandLine& line);
void add_init_command(CommandLine& line);
void add_export_command(CommandLine& line);
void add_golden_command(CommandLine& line);
void add_sheet_commands(CommandLine& line);

}  // namespace dessin
