#pragma once

#include <cmath>

#include "reference/dessin.h"

// Pieces that the references of several sheets share.
namespace dessin::reference {

inline int nearest(double value) {
    return static_cast<int>(std::floor(value + 0.5));
}

inline int sign(int value) {
    return value < 0 ? -1 : 1;
}

/// Lights the offset (u, v) and its mirror images in both axes.
inline void put_four_ways(int xc, int yc, int u, int v, const rgb c) {
    put_pixel(xc + u, yc + v, c);
    put_pixel(xc - u, yc + v, c);
    put_pixel(xc + u, yc - v, c);
    put_pixel(xc - u, yc - v, c);
}

}  // namespace dessin::reference
