#include "cli/student/activity.h"

#include <fmt/format.h>
#include <unistd.h>

#include <condition_variable>
#include <iostream>

#include "support/files.h"

namespace dessin {
namespace {

using ActivityClock = std::chrono::steady_clock;

std::mutex status_mutex;
std::string status_bar;  // The bar of the job under way, if it has one.
bool has_status_line = false;
ActivityClock::time_point last_news = ActivityClock::now();

bool can_redraw() {
    return isatty(STDERR_FILENO) != 0 && environment("TERM") != "dumb";
}

void draw_status(const std::string& line) {
    std::cerr << "\r\033[K" + line;
    has_status_line = !line.empty();
}

}  // namespace

Activity::Activity(const Wording& say) {
    using namespace std::chrono_literals;
    if (!can_redraw()) return;
    ticker_ = std::jthread([say, start = ActivityClock::now()](const std::stop_token& stop) {
        std::condition_variable_any never;
        std::unique_lock lock(status_mutex);
        while (!never.wait_for(lock, stop, 500ms, [&] { return stop.stop_requested(); })) {
            const auto now = ActivityClock::now();
            if (now - std::max(last_news, start) >= 1500ms)
                draw_status(status_bar + (status_bar.empty() ? "" : " ") +
                            say("ui.working", {{"seconds", (now - start) / 1s}}));
        }
        if (has_status_line) draw_status("");
    });
}

void show_progress(std::size_t done, std::size_t total) {
    constexpr std::size_t width = 20;
    const std::lock_guard lock(status_mutex);
    const std::string bar =
        fmt::format("[{:.<{}}] {}/{}", std::string(width * done / total, '#'), width, done, total);
    last_news = ActivityClock::now();
    if (can_redraw()) {
        status_bar = done < total ? bar : "";
        draw_status(status_bar);
    } else if (done == total || (total >= 50 && done * 10 / total != (done - 1) * 10 / total)) {
        std::cerr << bar + "\n";
    }
}

void print_over_progress(const std::function<void()>& print) {
    const std::lock_guard lock(status_mutex);
    if (has_status_line) draw_status("");
    last_news = ActivityClock::now();
    print();
}

}  // namespace dessin
