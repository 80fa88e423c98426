#include <CLI/CLI.hpp>

#include "cli/instructor/commands.h"
#include "intake/containers/remote.h"

namespace dessin {

void add_fetch_command(CommandLine& line) {
    line.add_command("fetch", [] { return clone_for_parent() ? exit_success : exit_shortfall; })
        .group("");
}

}  // namespace dessin
