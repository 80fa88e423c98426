#pragma once

#include "judge/attempt.h"
#include "judge/report.h"

// Turns a failing case into what a finding shows.
namespace dessin {

/// An expression that can be pasted into the squelette's `main`.
std::string call_text(const Signature& signature, const Case& call);

/// Sets the finding's call, the description of the difference and the pictures.
void attach_evidence(Finding& finding, const Function& function, const Trial& trial);

}  // namespace dessin
