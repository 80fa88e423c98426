#pragma once

#include "cohort/outputs/instructions.h"
#include "cohort/outputs/results_folder.h"

namespace dessin {

/// Settles the marks, and writes all that follows from them. What that would replace is kept
/// if a person wrote it or a mark has changed. Gives what the instructor must be told, as lines.
std::vector<std::string> write_class_files(ClassResults& results, const Instructions& given,
                                           ResultsFolder& out, const Wording& say);

}  // namespace dessin
