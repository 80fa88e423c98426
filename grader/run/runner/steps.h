#pragma once

#include "run/protocol.h"

// Counts the steps of a call, and ends one that has used them up or is proved endless.
namespace dessin::runner {

/// Takes the last call's steps from the budget. The next gets `steps`, or if 0 the budget's own.
void grant_steps(protocol::Budget& budget, std::int64_t steps);
/// So that the last call is not charged to a new budget.
void forget_steps();

void count_step();
void charge_steps(std::int64_t steps);
std::int64_t steps_in_call();

}  // namespace dessin::runner
