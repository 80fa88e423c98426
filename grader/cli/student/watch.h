#pragma once

#include "cli/student/command_line.h"

namespace dessin {

/// Calls `check` now and whenever the sources have changed, until the process is interrupted. An
/// error of theirs is shown, and does not end the watch.
[[noreturn]] void watch_sources(const fs::path& path, SubmissionBuilder::Unpack unpack,
                                const Wording& say, const std::function<void()>& check);

/// Prints the text. On a terminal, it clears the screen first.
void show_screen(const std::string& text, const Wording& say);

}  // namespace dessin
