#pragma once

#include <span>

#include "sheets/case.h"

namespace dessin {

constexpr std::array<Point, 8> neighbours{
    {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};
constexpr std::span<const Point> side_neighbours(neighbours.data(), 4);

using Region = std::vector<Point>;

Families flood_families(CaseMaker& maker);
Families smooth_fill_families(CaseMaker& maker);

}  // namespace dessin
