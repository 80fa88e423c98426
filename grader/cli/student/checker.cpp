#include "cli/student/checker.h"

#include "cli/student/commands.h"

namespace dessin {

int run_checker(int argc, char** argv) {
    std::error_code ignored;
    const fs::path beside = fs::canonical(own_program(), ignored).parent_path();
    CommandLine line("dessin-check", argc, argv,
                     recorded_language(beside).value_or(Language::English));
    add_check_command(line, {});
    add_list_command(line);
    add_doctor_command(line);
    return line.run();
}

}  // namespace dessin
