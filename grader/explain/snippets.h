#pragma once

#include "judge/report.h"

namespace dessin {

// The C that a student can paste to see a failure.

/// Sets the finding's call, and the statements that show it when they are pasted into `main`.
void attach_call(Finding& finding, const Function& function, const Case& call);

std::string colour_text(const Rgb& colour);

/// The statement that gives this pixel the colour that the call found there.
std::string painting(const Case& call, Point p);

}  // namespace dessin
