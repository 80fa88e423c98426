#include "cli/student/checker.h"

#include "cli/student/commands.h"

namespace dessin {

int run_checker(int argc, char** argv) {
    CommandLine line("dessin-check", argc, argv);
    add_check_command(line, {});
    add_list_command(line);
    add_doctor_command(line);
    return line.run();
}

}  // namespace dessin
