#include <clocale>

#include "author_commands/trial.h"
#include "cli/instructor/commands.h"
#include "cli/student/commands.h"
#include "intake/containers/archive.h"

int main(int argc, char** argv) {
    // libarchive converts entry names to the locale's encoding, and drops those that it cannot.
    std::setlocale(LC_CTYPE, "C.UTF-8");
    dessin::CommandLine line("dessin-grader", argc, argv);
    dessin::add_check_command(line, {dessin::unpack_archive, dessin::require_usable});
    dessin::add_batch_command(line);
    dessin::add_review_commands(line);
    dessin::add_merge_command(line);
    dessin::add_fetch_command(line);
    dessin::add_init_command(line);
    dessin::add_export_command(line);
    dessin::add_golden_command(line);
    dessin::add_sheet_commands(line);
    dessin::add_list_command(line);
    dessin::add_doctor_command(line);
    return line.run();
}
