#pragma once

#include "judge/attempt.h"
#include "judge/report.h"

// Turns a failing case into what a finding shows.
#include "explain/snippets.h"

namespace dessin {

/// Sets the finding's call, the description of the difference and the pictures.
void attach_evidence(Finding& finding, const Function& function, const Trial& trial);

/// Whether a finding's detail tells what its call did.
bool is_about_the_call(const Message& detail);

/// Moves the failing call, and what it did, from one finding to another.
void take_example(Finding& finding, Finding& from);

/// Puts a finding on another's line.
void move_to(Finding& finding, const Finding& place);

}  // namespace dessin
