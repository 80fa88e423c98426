#pragma once

#include "judge/report.h"
#include "report/wording.h"

namespace dessin {

struct TerminalStyle {
    bool colour = false;
    bool every_failure = false;
    bool under_make = false;
    std::string page;         ///< The HTML report's path, if there is one.
    bool one_screen = false;  ///< Only the next thing to mend, within 24 lines.
};

/// A line per function, the first failure in full, and the mark.
std::string write_terminal(const Report& report, const Wording& say, const TerminalStyle& style);

/// Breaks what GitHub Actions would read in a log as a command.
std::string disarm_log_commands(std::string_view text);

/// Lines of at most `width` characters, as far as the words allow.
std::vector<std::string> wrap_words(std::string_view text, std::size_t width);

}  // namespace dessin
