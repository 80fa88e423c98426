#pragma once

#include "mark/rubric.h"
#include "report/wording.h"

// What a student reads, made from the sheet's declarations and messages.
namespace dessin {

/// The C file to fill in, with a comment for each exercise that counts.
std::string write_squelette(const Rubric& rubric, const Wording& say);

/// Markdown. Its pictures are `figures/NAME.png`.
std::string write_statement(const Rubric& rubric, const Wording& say);

}  // namespace dessin
