#pragma once

#include "judge/report.h"
#include "report/wording.h"

namespace dessin {

/// Expected beside obtained, with axes and a key, in 80 columns of characters alone.
std::vector<std::string> draw_in_text(const Illustration& picture, const Wording& say,
                                      bool colour = false, int most_rows = 11);

}  // namespace dessin
