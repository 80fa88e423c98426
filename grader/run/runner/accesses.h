#pragma once

#include <span>

// The reads and writes of a function that is compiled with its edits. They are checked, recorded,
// and redirected under a WhatIf (run/switches.h).
namespace dessin::runner {

/// Before the arguments of a call are laid out.
void forget_accesses();
/// Part of an argument, as it is before the call.
void note_input(std::span<const char> bytes);
/// Fresh from `malloc`.
void note_allocation(std::span<char> block);

}  // namespace dessin::runner
