#include "cli/instructor/grader.h"

#include <clocale>

#include "author_commands/trial.h"
#include "cli/instructor/commands.h"
#include "cli/student/commands.h"
#include "intake/containers/archive.h"
#include "intake/containers/remote.h"

namespace dessin {

int run_grader(int argc, char** argv) {
    // libarchive converts entry names to the locale's encoding, and drops those that it cannot.
    std::setlocale(LC_CTYPE, "C.UTF-8");
    CommandLine line("dessin-grader", argc, argv);
    add_check_command(line, {unpack_archive, require_usable});
    add_batch_command(line);
    add_review_commands(line);
    add_copy_command(line);
    add_term_command(line);
    add_merge_command(line);
    line.add(
        {.name = "fetch",
         .options = {},
         .action = [](const Typed&) { return clone_for_parent() ? exit_success : exit_shortfall; },
         .hidden = true});
    add_init_command(line);
    add_export_command(line);
    add_golden_command(line);
    add_sheet_commands(line);
    add_list_command(line);
    add_doctor_command(line);
    return line.run();
}

}  // namespace dessin
