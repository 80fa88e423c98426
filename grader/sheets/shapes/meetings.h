#pragma once

#include <cmath>

#include "sheets/sheet.h"

namespace dessin {

inline bool runs_along_y(Position from, Position to) {
    return std::abs(to.y - from.y) > std::abs(to.x - from.x);
}

/// Where the curve meets a step of its major axis.
struct Meeting {
    int step;
    double height;
    bool along_y;
    bool at_joint = false;  ///< Of two quadrants, each of which may draw it.

    Point pixel(double minor) const {
        const Point p{step, static_cast<int>(minor)};
        return along_y ? p.transposed() : p;
    }
    Position position() const {
        return along_y ? Position{height, 1.0 * step} : Position{1.0 * step, height};
    }
};

std::vector<Meeting> meetings_of(const Polyline& samples);

}  // namespace dessin
