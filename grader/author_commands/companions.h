#pragma once

#include "intake/submission.h"

namespace dessin {

/// Adds the C files of the folder that define what the solution's own header declares and the
/// solution lacks. One that the solution has no use for, and that opens no file, is taken for
/// another that students write. One that also defines a function of the solution is another answer,
/// and is left out. Gives the files that define such functions, and were not added.
std::vector<std::string> add_companions(const fs::path& folder, Submission& solution);

/// Adds the files of `other` that the solution lacks.
void merge_sources(Submission other, Submission& solution);

}  // namespace dessin
