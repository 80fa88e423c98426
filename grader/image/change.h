#pragma once

#include "image/canvas.h"

namespace dessin {

/// A pixel that a call changed. Small, because wrong code can repaint the whole canvas in each of
/// a thousand cases.
struct Change {
    std::uint16_t x;
    std::uint16_t y;
    std::array<std::int16_t, 3> levels;

    bool operator==(const Change&) const = default;
    Point point() const { return {x, y}; }
    Rgb colour() const { return {levels[0], levels[1], levels[2]}; }
};

}  // namespace dessin
