#pragma once

#include "mark/rubric.h"
#include "report/wording.h"

namespace dessin {

/// The C file to fill in, with a comment for each exercise that counts.
std::string write_squelette(const Rubric& rubric, const Wording& say);

/// What its students may assume.
Message conventions_of(const Sheet& sheet);

}  // namespace dessin
