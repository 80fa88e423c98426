#pragma once

#include "judge/report.h"

namespace dessin {

enum class Panel { Expected, Obtained, Difference, Replay };
constexpr std::array<const char*, 3> panel_names{"expected", "obtained", "difference"};

/// One unit a pixel, with axes and the ideal shape. Pixels that the call leaves alone are blank.
std::string draw_in_svg(const Illustration& picture, Panel panel);

}  // namespace dessin
