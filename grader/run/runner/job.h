#pragma once

#include <atomic>

namespace dessin::runner {

/// The whole life of a forked child: confine itself, load the student's library, make the calls.
/// Returns only if it could not be confined, with errno set and no student code run.
/// It may then set `waiting` and stop, until the runner clears that for another job.
void run_job(std::atomic<bool>& waiting);

/// Sends errno to the grader and ends this process.
[[noreturn]] void report_setup_failure();

}  // namespace dessin::runner
