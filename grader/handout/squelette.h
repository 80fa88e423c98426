#pragma once

#include "mark/rubric.h"
#include "report/wording.h"

namespace dessin {

/// The C file to fill in, with a comment for each exercise that counts.
std::string write_squelette(const Rubric& rubric, const Wording& say, std::size_t file = 0);

/// What its students may assume.
Message conventions_of(const Sheet& sheet);

/// Of a sheet's own squelettes, to go between backquotes.
std::string squelette_names(const Sheet& sheet);

}  // namespace dessin
