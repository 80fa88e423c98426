// The checker of a student's kit. It needs no library but the C library.

#include "cli/student/commands.h"

int main(int argc, char** argv) {
    dessin::CommandLine line("dessin-check", argc, argv);
    dessin::add_check_command(line, {});
    dessin::add_list_command(line);
    dessin::add_doctor_command(line);
    return line.run();
}
