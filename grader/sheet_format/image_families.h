#pragma once

#include "sheet_format/call_maker.h"

namespace dessin {

/// The calls to try on a function that takes an image, each with its family.
std::vector<std::pair<std::string, Wish>> image_wishes(const Domain& domain);

/// The first calls again, over canvases whose levels span 0 to 255 in every channel and direction.
void add_starting_pictures(Families& families, CaseMaker& maker);

}  // namespace dessin
