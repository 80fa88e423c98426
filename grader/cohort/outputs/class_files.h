#pragma once

#include "cohort/outputs/instructions.h"
#include "cohort/outputs/results_folder.h"

namespace dessin {

/// Computes the final marks and writes all the class's files. A file is backed up first if a person
/// edited it or a mark has changed. Returns the lines to print.
std::vector<std::string> write_class_files(ClassResults& results, const Instructions& given,
                                           ResultsFolder& out, const Wording& say);

}  // namespace dessin
