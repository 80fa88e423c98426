#include "run/runner/steps.h"

#include "run/runner/endless.h"
#include "run/runner/faults.h"
#include "run/runner/memory.h"

namespace dessin::runner {
namespace {

using protocol::FaultKind;

std::int64_t steps_left = 0;
std::int64_t steps_granted = 0;
std::size_t bytes_granted = 0;
/// Until `steps_left` falls under this, a step is only counted.
std::int64_t next_stop = 0;
CycleWatch cycle_watch;

void plan_next_stop() {
    next_stop = std::max<std::int64_t>(steps_granted - cycle_watch.next_step() + 1, 0);
}

/// Ends as it would have, had we waited.
[[noreturn]] void fail_in(const Cycle& cycle) {
    if (whole_program) {
        fail_at(cycle.bytes_printed > 0 ? FaultKind::TooMuchOutput : FaultKind::TooMuchTime, "", 0,
                protocol::proved_endless);
    }
    const auto printed =
        static_cast<std::size_t>(steps_granted / cycle.steps * cycle.bytes_printed);
    fail_at(printed > bytes_granted ? FaultKind::TooMuchOutput : FaultKind::TooManySteps, "", 0);
}

[[gnu::noinline]] void take_stock() {
    if (steps_left < 0)
        fail_at(is_stack_deep() ? FaultKind::StackOverflow : FaultKind::TooManySteps, "", 0);
    // A probe is short, and its trace must be whole.
    if (is_probing()) {
        next_stop = 0;
        return;
    }
    if (const auto cycle =
            cycle_watch.look(steps_in_call(), static_cast<const char*>(__builtin_dwarf_cfa())))
        fail_in(*cycle);
    plan_next_stop();
}

/// Its frame holds the registers of the student's code, and nothing of ours.
[[gnu::noinline]] void stop_with_registers() {
    __builtin_unwind_init();
    take_stock();
    asm volatile("");  // Not a tail call.
}

}  // namespace

void grant_steps(protocol::Budget& budget, std::int64_t steps) {
    budget.steps_in_all -= steps_in_call();
    steps_left = steps_granted =
        std::min(steps > 0 ? steps : budget.steps_a_call, budget.steps_in_all);
    bytes_granted = budget.bytes_of_output;
    cycle_watch = {};
    plan_next_stop();
}

void forget_steps() {
    steps_left = steps_granted = 0;
}

void count_step() {
    if (--steps_left < next_stop) stop_with_registers();
}

void charge_steps(std::int64_t steps) {
    steps_left -= steps;
}

std::int64_t steps_in_call() {
    return steps_granted - steps_left;
}

// The compilers choose this name.
extern "C" void __sanitizer_cov_trace_pc() {
    count_step();
}

}  // namespace dessin::runner
