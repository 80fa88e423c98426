#pragma once

#include <span>
#include <string_view>

#include "run/switches.h"

namespace dessin::runner {

void set_switches(std::span<const Switch> switches);
bool is_on(WhatIf rule);
/// What the slot's expression gives next, in place of the value that it has read.
void replace_next_value(int slot, double value);

/// An edit in code that a call never reaches changes nothing, so one run answers for all such
/// edits.
class UneditedRun {
public:
    /// Which slots were asked for. Two may share a place, which only costs a run.
    using Reached = std::array<bool, 2048>;

    void forget() { record_ = {}; }
    /// Keeps the record of the call just made, if it met none of its switches.
    void offer(std::string_view record);
    /// Empty if the switches that are on now may make a difference.
    std::string_view record() const;

private:
    std::string_view record_;
    Reached reached_{};
};

}  // namespace dessin::runner
