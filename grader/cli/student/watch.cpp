#include "cli/student/watch.h"

#include <unistd.h>

#include <thread>

#include "intake/folder.h"
#include "report/terminal.h"
#include "support/text.h"

namespace dessin {
namespace {

/// A hash of the sources. They are polled, because editors save in many ways and some network disks
/// send no notification.
std::uint64_t state_of(const fs::path& path, SubmissionBuilder::Unpack unpack) {
    std::uint64_t hash = 1;
    try {
        const Submission found = read_path(path, unpack);
        for (const auto* files : {&found.sources, &found.lookalikes, &found.pictures}) {
            for (const SubmittedFile& file : *files)
                hash = stable_hash(file.content, stable_hash(file.path, hash));
        }
        for (const Message& reason : found.skipped) hash = stable_hash(reason.key, hash);
    } catch (const InputError& error) {
        return stable_hash(error.what());
    } catch (const fs::filesystem_error&) {
        return 0;
    }
    return hash;
}

}  // namespace

void show_screen(const std::string& text, const Wording& say) {
    const bool is_a_screen = isatty(STDOUT_FILENO) != 0 && environment("TERM") != "dumb";
    write_output("-", (is_a_screen ? "\033[H\033[2J" : "\n") + text + say("ui.watching") + "\n");
}

void watch_sources(const fs::path& path, SubmissionBuilder::Unpack unpack, const Wording& say,
                   const std::function<void()>& check) {
    using namespace std::chrono_literals;
    std::uint64_t checked = state_of(path, unpack);
    // The first check is outside the `try`: an error such as an unknown --only name ends the watch,
    // since editing the sources cannot fix it.
    check();
    for (std::uint64_t last = checked;;) {
        std::this_thread::sleep_for(200ms);
        const std::uint64_t now = state_of(path, unpack);
        // A file that is still being written is left to settle.
        if (std::exchange(last, now) != now || now == checked) continue;
        checked = now;
        try {
            check();
        } catch (const Error& error) {
            show_screen(join(wrap_words(say(error.message()), 80), "\n") + "\n", say);
        }
    }
}

}  // namespace dessin
