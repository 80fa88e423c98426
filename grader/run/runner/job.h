#pragma once

namespace dessin::runner {

/// The whole life of a forked child: confine itself, load the student's library, make the calls.
/// Returns only if it could not be confined, with errno set and no student code run.
void run_job();

/// Sends errno to the grader and ends this process.
[[noreturn]] void report_setup_failure();

}  // namespace dessin::runner
