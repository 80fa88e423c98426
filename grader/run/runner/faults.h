#pragma once

#include <functional>

#include "run/protocol.h"

// Ends the child, with the cause in the reply, when student code crashes or runs too long.
namespace dessin::runner {

extern protocol::ReplyHead* reply;
extern bool whole_program;
/// Not null while `main` sets things up, or the canvas is being found.
extern void (*after_set_up)();

/// Installs the signal handlers and the CPU timer. Must precede the seccomp filter.
bool watch_for_faults(const protocol::Budget& budget);
/// For a later job of the same child.
void start_budget(const protocol::Budget& budget);
/// Of CPU time, over all its jobs.
int milliseconds_lived();

/// Tells which code is the student's, so that a fault can be placed in it.
void note_student_library(void* library);

/// The job tries the solution itself, where others only borrow its functions.
bool is_trying_the_solution();

/// Where that return address lies in the student's library; 0 if it does not.
std::uint64_t place_in_student_code(const void* code);

/// What standard input holds. After it comes an error, unless it `is_whole`: then, its end.
void give_input(std::string_view text, bool is_whole = false);

/// From now until `end_set_up`, any fault is one of the set-up, and `exit` leads to `then`.
void begin_set_up(void (*then)());
/// Drops what was printed, and starts the budget afresh.
void end_set_up(const protocol::Budget& budget);

void begin_call(std::int64_t steps = 0);

/// Makes the call, and gives its fault. A probe's is not put in the reply, and never ends the
/// child. Any other's does, if the child could not take another job.
protocol::FaultKind survive(const std::function<void()>& call, bool is_probe);
bool is_probing();

/// Counts a pause against the time limit, without waiting.
void charge_sleep(double seconds);

[[noreturn]] void fail(protocol::FaultKind kind, std::int64_t detail = 0);
[[noreturn]] void fail_at(protocol::FaultKind kind, const char* text, int line,
                          std::int64_t detail = 0);

}  // namespace dessin::runner
