#pragma once

#include "judge/report.h"
#include "report/wording.h"

namespace dessin {

/// The lines that show an image's numbers, as given, expected and obtained, around its first wrong
/// pixel.
std::vector<std::string> draw_in_numbers(const Illustration& picture, const ImageNumbers& numbers,
                                         const Wording& say, bool colour, int most_rows);

}  // namespace dessin
