#pragma once

#include "intake/submission.h"

namespace dessin {

/// Adds the C files of the folder that define what the solution's own header declares and the
/// solution lacks. One that also defines a function of the solution is another answer, and is left
/// out.
void add_companions(const fs::path& folder, Submission& solution);

}  // namespace dessin
