#pragma once

#include <functional>
#include <thread>

#include "report/wording.h"

// Signs of life on standard error, for whatever takes a while.
namespace dessin {

/// While it lives, a terminal that has shown nothing new for nearly two seconds shows the time
/// spent.
class Activity {
public:
    explicit Activity(const Wording& say);

private:
    std::jthread ticker_;
};

/// Draws a bar on a terminal. In a log it prints a line at every 10%, or only the last one for a
/// small job. It may be called from any thread.
void show_progress(std::size_t done, std::size_t total);

/// Erases the bar or the time, and then calls `print`.
void print_over_progress(const std::function<void()>& print);

}  // namespace dessin
