// The commands of the student's checker. The grader has them too.

#pragma once

#include "cli/student/command_line.h"
#include "intake/submission.h"

namespace dessin {

/// What `check` can do only in the grader. Either may be null.
struct CheckExtras {
    SubmissionBuilder::Unpack unpack = nullptr;
    void (*require_usable)(const Rubric&) = nullptr;
};

/// Adds `check` and `watch`.
void add_check_command(CommandLine& line, CheckExtras extras);
void add_list_command(CommandLine& line);
void add_doctor_command(CommandLine& line);

}  // namespace dessin
