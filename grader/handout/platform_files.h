#pragma once

#include "handout/kit.h"

namespace dessin {

/// The bytes of an autograder zip.
std::string gradescope_zip(const Rubric& rubric, const Wording& say);

/// The execution files of a Moodle VPL activity. All are text, and none needs to be kept for the
/// run.
std::vector<HandedFile> vpl_files(const Rubric& rubric, const Wording& say);

/// One `autograder.py`, which holds the checker.
std::vector<HandedFile> classroom50_files(const Rubric& rubric, const Wording& say);

}  // namespace dessin
