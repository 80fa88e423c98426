#pragma once

#include "sheets/sheet.h"

namespace dessin {

struct Wheel {
    Point centre;
    int radius;
    std::vector<double> angles;  ///< From the first spoke's direction, which is right or left.
    Rgb ink;

    Position end_of(double angle, int direction) const;
};

/// Each spoke is a right segment from the centre to a pixel near its ideal end, a spoke at angle 0
/// ends exactly, and nothing else is lit.
Expectation wheel_rule(const Wheel& wheel, Size size);

}  // namespace dessin
