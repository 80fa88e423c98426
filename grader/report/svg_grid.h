#pragma once

#include "judge/report.h"

namespace dessin {

enum class Panel { Expected, Obtained, Difference, Input };
constexpr std::array<const char*, 4> panel_names{"expected", "obtained", "difference", "input"};

/// Those that it has, in the order to show them.
std::vector<Panel> panels_of(const Illustration& picture);

/// One unit a pixel, with axes and the ideal shape. Pixels that the call leaves alone are blank.
std::string draw_in_svg(const Illustration& picture, Panel panel);

}  // namespace dessin
