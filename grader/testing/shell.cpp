#include "testing/shell.h"

#include "confine/process.h"
#include "testing/samples.h"

namespace dessin {

ShellResult run_shell(const std::string& script, const fs::path& folder, std::string_view filter) {
    const Descriptor out = memory_file();
    const Descriptor err = memory_file();
    const auto start = std::chrono::steady_clock::now();
    Process process(
        {.arguments = {"/bin/sh", "-c", script},
         .environment = {"PATH=" + grader_program.parent_path().string() +
                             ":/usr/bin:/bin:/usr/sbin:/sbin:" + environment("PATH"),
                         "LANG=C.UTF-8", "TZ=UTC", "HOME=" + folder.string(),
                         "PROJECT=" + project_folder.string(), "GIT_CONFIG_NOSYSTEM=1",
                         "GIT_AUTHOR_NAME=Sample", "GIT_AUTHOR_EMAIL=sample@example.org",
                         "GIT_COMMITTER_NAME=Sample", "GIT_COMMITTER_EMAIL=sample@example.org"},
         .folder = folder,
         .descriptors = {out.get(), err.get()},
         .filter = filter});
    const Ending ending = process.wait(std::chrono::hours(1)).value_or(Ending());
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    return {ending.exit_code, read_descriptor(out), read_descriptor(err), elapsed.count(),
            ending.peak_kilobytes};
}

}  // namespace dessin
