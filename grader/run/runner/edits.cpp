#include "run/runner/edits.h"

#include <algorithm>
#include <climits>
#include <cmath>

#include "run/runner/faults.h"
#include "run/runner/recorder.h"
#include "run/runner/steps.h"

namespace dessin::runner {
namespace {

std::array<Switch, most_switches> switches_on;
std::size_t switch_count = 0;
int replaced_slot = 0;
double replacement = 0;
UneditedRun::Reached reached_in_call;
UneditedRun::Reached switched;

std::size_t place_of(int slot) {
    return static_cast<std::size_t>(slot) % reached_in_call.size();
}

/// False if no switch that is on bears on the slot.
bool reach(int slot) {
    reached_in_call[place_of(slot)] = true;
    return switched[place_of(slot)];
}

template <typename Visit>
void for_each_switched_place(Visit visit) {
    for (const Switch& on : std::span(switches_on).first(switch_count)) {
        for (int slot = on.slot; slot == on.slot || slot < on.skips_until; ++slot)
            visit(place_of(slot));
    }
}

bool meets_a_switch(const UneditedRun::Reached& reached) {
    bool meets = false;
    for_each_switched_place([&](std::size_t place) { meets = meets || reached[place]; });
    return meets;
}

double operand_of(const Switch& on, void* const* variables) {
    if (on.operand == Operand::Constant) return on.value;
    const void* variable = variables[static_cast<std::size_t>(on.value)];
    if (on.operand == Operand::Float) return *static_cast<const float*>(variable);
    return on.operand == Operand::Int ? *static_cast<const int*>(variable)
                                      : *static_cast<const double*>(variable);
}

double edited(double value, const Switch& on, double operand) {
    switch (on.operation) {
        case Operation::Replace:
            return operand;
        case Operation::Add:
            return value + operand;
        case Operation::Subtract:
            return value - operand;
        case Operation::AddTwice:
            return value + 2 * operand;
        case Operation::SubtractTwice:
            return value - 2 * operand;
        case Operation::SubtractFrom:
            return operand - value;
        case Operation::Mirror:
            return operand - 1 - value;
        case Operation::Multiply:
            return value * operand;
        case Operation::Divide:
            if (on.whole && operand == 0) fail(protocol::FaultKind::DivisionByZero);
            return value / operand;
        case Operation::Absolute:
            return std::abs(value);
        case Operation::Round:
            return std::round(value);
        case Operation::Floor:
            return std::floor(value);
        case Operation::Clamp:
            return std::trunc(std::clamp(value, 0.0, 255.0));
        case Operation::Square:
            return value * value;
        case Operation::Root:
            return std::sqrt(value);
        case Operation::Version:
            break;
    }
    return value;
}

[[gnu::noinline]] double with_edits(int slot, double value, void* const* variables) {
    for (const Switch& on : std::span(switches_on).first(switch_count)) {
        if (on.slot == slot && on.operation != Operation::Version)
            value = edited(value, on, operand_of(on, variables));
    }
    return value;
}

}  // namespace

void set_switches(std::span<const Switch> switches) {
    for_each_switched_place([](std::size_t place) { switched[place] = false; });
    switch_count = switches.size();
    std::ranges::copy(switches, switches_on.begin());
    for_each_switched_place([](std::size_t place) { switched[place] = true; });
    reached_in_call.fill(false);
    replaced_slot = 0;
}

void UneditedRun::offer(std::string_view record) {
    if (meets_a_switch(reached_in_call)) return;
    record_ = record;
    reached_ = reached_in_call;
}

std::string_view UneditedRun::record() const {
    return record_.empty() || meets_a_switch(reached_) ? std::string_view() : record_;
}

bool is_on(WhatIf rule) {
    const int slot = static_cast<int>(rule);
    return reach(slot) &&
           std::ranges::count(std::span(switches_on).first(switch_count), slot, &Switch::slot) > 0;
}

void replace_next_value(int slot, double value) {
    replaced_slot = slot;
    replacement = value;
}

// explain/edits/ writes the calls to these.
extern "C" {

double dessin_value(int slot, double value, void* const* variables) {
    if (is_recording) record_value(slot, value, variables);
    return reach(slot) ? with_edits(slot, value, variables) : value;
}

int dessin_int_value(int slot, int value, void* const* variables) {
    if (is_recording) record_value(slot, value, variables);
    const bool is_replaced = slot == replaced_slot;
    if (!reach(slot) && !is_replaced) return value;
    if (is_replaced) replaced_slot = 0;
    const double exact = with_edits(slot, is_replaced ? replacement : value, variables);
    // As x86-64 converts it.
    return std::abs(exact) <= INT_MAX ? static_cast<int>(exact) : INT_MIN;
}

/// Gives the version to run: 0 for the student's, -1 for none. These are the steps that are
/// counted, so that every compiler counts alike.
int dessin_site(int site, void* const* variables) {
    const bool may_be_switched = reach(site);
    count_step();
    if (is_recording && variables != nullptr) record_site(site, variables);
    if (!may_be_switched) return 0;
    for (const Switch& on : std::span(switches_on).first(switch_count)) {
        if (on.operation != Operation::Version) continue;
        if (on.slot == site) return static_cast<int>(on.value);
        if (site > on.slot && site < on.skips_until) return -1;
    }
    return 0;
}

/// The reference counts no steps, and would take long over a shape that no right call asks for.
int dessin_small(int value) {
    constexpr int far = 2000;
    if (value < -far || value > far) fail_at(protocol::FaultKind::TooManySteps, "", 0);
    return value;
}
}

}  // namespace dessin::runner
