#include "run/runner/faults.h"

#include <dlfcn.h>
#include <link.h>
#include <stdio_ext.h>
#include <sys/time.h>
#include <unistd.h>
#include <unwind.h>

#include <algorithm>
#include <csignal>
#include <cstdio>

#include "run/runner/clock.h"
#include "run/runner/driving.h"
#include "run/runner/memory.h"
#include "run/runner/progress.h"
#include "run/runner/reuse.h"
#include "run/runner/solution.h"
#include "run/runner/steps.h"

namespace dessin::runner {

protocol::ReplyHead* reply = nullptr;
bool whole_program = false;
void (*after_set_up)() = nullptr;

namespace {

using protocol::FaultKind;

constexpr int tick_milliseconds = 20;

protocol::Budget budget;
volatile std::sig_atomic_t ticks_in_call = 0;
volatile std::sig_atomic_t ticks_in_all = 0;
volatile std::sig_atomic_t ticks_in_life = 0;
double slept_in_call = 0;
std::string_view input;
bool input_is_whole = false;
volatile bool ending = false;
volatile bool probe_under_way = false;
bool call_under_way = false;
FaultKind call_fault = FaultKind::None;
std::array<void*, 8> call_start;
const void* call_end = nullptr;
const link_map* student_code = nullptr;

_Unwind_Reason_Code find_student_frame(_Unwind_Context* frame, void* /*unused*/) {
    int interrupted = 0;
    const std::uintptr_t address = _Unwind_GetIPInfo(frame, &interrupted);
    // A library's code lies between its start and its dynamic section.
    if (address < student_code->l_addr ||
        address >= reinterpret_cast<std::uintptr_t>(student_code->l_ld)) {
        return _URC_NO_REASON;
    }
    reply->address = address - student_code->l_addr - (interrupted != 0 ? 0 : 1);
    return _URC_END_OF_STACK;
}

[[noreturn]] void leave_call(FaultKind kind) {
    probe_under_way = call_under_way = false;
    call_fault = kind;
    call_end = __builtin_frame_address(0);
    __builtin_longjmp(call_start.data(), 1);
}

/// Once the fault is in the reply.
[[noreturn]] void end_job(FaultKind kind) {
    if (call_under_way && may_be_reused()) leave_call(kind);
    _exit(0);
}

void on_signal(int number, siginfo_t* details, void* /*unused*/) {
    if (number == SIGPROF) {
        if (ending) return;
        ticks_in_call = ticks_in_call + 1;
        ticks_in_all = ticks_in_all + 1;
        ticks_in_life = ticks_in_life + 1;
        const int last_tick = budget.milliseconds_in_all / tick_milliseconds;
        // Many looks, or a pixel that only blinks could seem new at the last one.
        const bool is_midway = ticks_in_all >= last_tick / 4 && ticks_in_all <= last_tick * 2 / 3;
        if (whole_program && is_midway && ticks_in_all % (last_tick / 64 + 1) == 0) progress_made();
        if (ticks_in_call * tick_milliseconds <= budget.milliseconds_a_call &&
            ticks_in_all * tick_milliseconds <= budget.milliseconds_in_all)
            return;
    }
    // A probe outlives the signal, which may have left the C library half way through a call.
    rule_out_reuse();
    if (number == SIGPROF) {
        ending = whole_program;
        fail_at(FaultKind::TooMuchTime, "", 0, whole_program ? progress_made() : 0);
    }
    if (number == SIGXFSZ) fail_at(FaultKind::TooMuchOutput, "", 0);
    if ((number == SIGILL || number == SIGTRAP) && is_in_solution(details->si_addr))
        fail(FaultKind::InSolution);
    if (number == SIGFPE) fail(FaultKind::DivisionByZero);
    if (is_dangling(details->si_addr)) fail(FaultKind::Dangling);
    if (is_below_stack(details->si_addr)) fail_at(FaultKind::StackOverflow, "", 0);
    fail(FaultKind::Segfault);
}

/// A loop that waits for input spends its time in the C library, where no step is counted.
ssize_t read_input(void* /*unused*/, char* buffer, std::size_t size) {
    static int reads_past_the_end = 0;
    // What was typed is in the C library, and a `main` that waits for more is not a mere loop.
    if (whole_program) note_hidden_state();
    const std::size_t count = input.copy(buffer, size);
    input.remove_prefix(count);
    if (count > 0) return static_cast<ssize_t>(count);
    if (++reads_past_the_end > 20000 && (whole_program || after_set_up != nullptr))
        fail(FaultKind::WantsInput);
    charge_steps(2000);
    return input_is_whole ? 0 : -1;
}

struct SourceLocation {
    const char* file;
    std::int32_t line;
};

}  // namespace

void start_budget(const protocol::Budget& allowed) {
    budget = allowed;
    forget_steps();
    ticks_in_all = 0;
    ending = false;
    begin_call();
}

bool watch_for_faults(const protocol::Budget& allowed) {
    start_budget(allowed);
    stdin = fopencookie(nullptr, "r", {read_input, nullptr, nullptr, nullptr});
    // There is only one thread, and locking is half the cost of printing.
    for (std::FILE* stream : {stdin, stdout, stderr}) __fsetlocking(stream, FSETLOCKING_BYCALLER);
    static std::array<char, 1U << 17U> handler_stack;
    const stack_t stack{handler_stack.data(), 0, handler_stack.size()};
    if (sigaltstack(&stack, nullptr) != 0) return false;
    struct sigaction action {};
    action.sa_sigaction = on_signal;
    // A probe jumps out of the handler, and could not unblock a signal afterwards.
    action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART | SA_NODEFER;
    for (const int number : {SIGSEGV, SIGBUS, SIGILL, SIGTRAP, SIGFPE, SIGXFSZ, SIGPROF}) {
        if (sigaction(number, &action, nullptr) != 0) return false;
    }
    const timeval tick{0, tick_milliseconds * 1000L};
    const itimerval timer{tick, tick};
    return setitimer(ITIMER_PROF, &timer, nullptr) == 0;
}

int milliseconds_lived() {
    return ticks_in_life * tick_milliseconds;
}

void note_student_library(void* library) {
    dlinfo(library, RTLD_DI_LINKMAP, &student_code);
}

bool is_trying_the_solution() {
    return student_code != nullptr && is_in_solution(student_code->l_ld - 1);
}

std::uint64_t place_in_student_code(const void* code) {
    const auto address = reinterpret_cast<std::uintptr_t>(code);
    return address > student_code->l_addr && code < student_code->l_ld
               ? address - student_code->l_addr - 1
               : 0;
}

void give_input(std::string_view text, bool is_whole) {
    input = text;
    input_is_whole = is_whole;
}

void begin_set_up(void (*then)()) {
    after_set_up = then;
    reply->measured = -1;
    budget.steps_a_call = budget.steps_in_all;
    budget.milliseconds_a_call = budget.milliseconds_in_all / 2;
    begin_call();
}

void end_set_up(const protocol::Budget& allowed) {
    reply->measured = 0;
    if (after_set_up == nullptr) return;
    for (std::FILE* stream : {stdout, stderr}) {
        __fpurge(stream);
        if (ftruncate(fileno(stream), 0) == 0) lseek(fileno(stream), 0, SEEK_SET);
    }
    input = {};
    budget = allowed;
    forget_steps();
    begin_call();
}

void begin_call(std::int64_t steps) {
    grant_steps(budget, steps);
    ticks_in_call = 0;
    slept_in_call = 0;
}

bool is_probing() {
    return probe_under_way;
}

FaultKind survive(const std::function<void()>& call, bool is_probe) {
    if (__builtin_setjmp(call_start.data()) != 0) {
        forget_frames_below(__builtin_frame_address(0), call_end, steps_in_call());
        return call_fault;
    }
    call_under_way = true;
    probe_under_way = is_probe;
    call();
    probe_under_way = call_under_way = false;
    return FaultKind::None;
}

void charge_sleep(double seconds) {
    slept_in_call += seconds;
    // An animation in `main` may pause at length and still end.
    const double limit =
        whole_program || after_set_up != nullptr ? 60 : budget.milliseconds_a_call / 1000.0;
    if (slept_in_call > limit) fail(FaultKind::Sleeping);
    advance_clock(seconds);
}

void fail(FaultKind kind, std::int64_t detail) {
    if (is_reporting() && (kind == FaultKind::Segfault || kind == FaultKind::BadAccess))
        kind = FaultKind::BadResult;
    if (probe_under_way) leave_call(kind);
    ending = true;
    reply->fault = after_set_up != nullptr ? FaultKind::NotSetUp : kind;
    reply->detail = detail;
    if (student_code != nullptr) _Unwind_Backtrace(find_student_frame, nullptr);
    end_job(kind);
}

void fail_at(FaultKind kind, const char* text, int line, std::int64_t detail) {
    if (probe_under_way) leave_call(kind);
    ending = true;
    reply->fault =
        after_set_up != nullptr && kind != FaultKind::NotDefined ? FaultKind::NotSetUp : kind;
    reply->detail = detail;
    reply->line = line;
    std::strncpy(reply->text.data(), text, reply->text.size() - 1);
    end_job(kind);
}

// The compilers choose these names.
extern "C" {

void __ubsan_handle_out_of_bounds_abort(const SourceLocation* where, std::intptr_t index) {
    fail_at(FaultKind::BadIndex, where->file, where->line, static_cast<std::int32_t>(index));
}

void __ubsan_handle_divrem_overflow_abort(const SourceLocation* where) {
    fail_at(FaultKind::DivisionByZero, where->file, where->line);
}

void __wrap___assert_fail(const char* /*condition*/, const char* file, int line) {
    fail_at(FaultKind::Abort, file, line);
}

/// What `assert` becomes in a solution.
void dessin_refuse() {
    fail(is_trying_the_solution() ? FaultKind::Refused : FaultKind::InSolution);
}

void dessin_broken_helper(int item) {
    fail(FaultKind::BrokenHelper, item);
}
}

}  // namespace dessin::runner
