#pragma once

#include "cli/student/command_line.h"

namespace dessin {

/// Calls `check` now and whenever the sources have changed, until the process is interrupted. An
/// error of theirs is shown, and does not end the watch.
[[noreturn]] void watch_sources(const fs::path& path, SubmissionBuilder::Unpack unpack,
                                const Wording& say, const std::function<void()>& check);

/// In place of the last one, on a terminal.
void show_screen(const std::string& text, const Wording& say);

}  // namespace dessin
