#pragma once

#include "support/files.h"

namespace dessin {

struct ShellResult {
    int exit_code = -1;
    std::string out;
    std::string err;
    double seconds = 0;
    long peak_kilobytes = 0;  ///< Of the largest process.
};

/// Runs a script of ours with `sh`, in English and with nothing of the caller's git settings. In
/// it, `dessin-grader` is the one just built, and `$PROJECT` is the checkout.
ShellResult run_shell(const std::string& script, const fs::path& folder,
                      std::string_view filter = {});

}  // namespace dessin
