// The usual way to grade C, for comparison: a few GoogleTest checks, built once and linked to each
// file. They expect the canvas of fixtures/dessin/answer-1.c.

#include <gtest/gtest.h>

#include <algorithm>

#include "reference/dessin.h"

extern "C" rgb canvas[40][60];

namespace {

constexpr rgb ink{1, 2, 3};

template <typename Draw>
long pixels_lit_by(Draw draw) {
    for (auto& row : canvas)
        std::for_each(std::begin(row), std::end(row), [](rgb& pixel) { pixel[0] = 0; });
    draw();
    long count = 0;
    for (const auto& row : canvas)
        count += std::ranges::count_if(row, [](const rgb& pixel) { return pixel[0] != 0; });
    return count;
}

TEST(Harness, CountsPixels) {
    EXPECT_EQ(pixels_lit_by([] { draw_h_line(3, 9, 2, ink); }), 8);
    EXPECT_EQ(pixels_lit_by([] { fill_rectangle(1, 1, 4, 3, ink); }), 12);
    EXPECT_EQ(pixels_lit_by([] { fill_disk(9, 9, 2, ink); }), 13);
    EXPECT_EQ(pixels_lit_by([] { bresenham(0, 0, 5, 20, ink); }), 21);
}

}  // namespace
