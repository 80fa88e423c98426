#include "sheets/lissage/fill_cases.h"

#include <algorithm>
#include <cmath>

#include "sheets/expectation.h"
#include "sheets/figure_colours.h"

namespace dessin {
namespace {

constexpr Rgb ground{20, 34, 48};

std::shared_ptr<const Canvas> scene(Size size, const std::function<Rgb(Point)>& colour_at) {
    auto canvas = std::make_shared<Canvas>(size, ground);
    for_each_point(size, [&](Point p) { (*canvas)[p] = colour_at(p); });
    return canvas;
}

using Inside = std::function<bool(double x, double y)>;

/// One less the distance to the shape's edge along the nearer axis, which is the two-pixel rule.
double contour_intensity(const Inside& inside, Point p) {
    double nearest = 1;
    for (const Point step : side_neighbours) {
        const auto crossed = [&](double t) {
            return inside(p.x + t * step.x, p.y + t * step.y) != inside(p.x, p.y);
        };
        if (!crossed(1)) continue;
        Range range{0, 1};
        for (int i = 0; i < 12; ++i)
            (crossed((range.low + range.high) / 2) ? range.high : range.low) =
                (range.low + range.high) / 2;
        nearest = std::min(nearest, range.high);
    }
    // A pixel that is nearly ground, or nearly ink, would make the exercise one of thresholds.
    return nearest > 0.94 ? 0 : nearest < 0.06 ? 1 : 1 - nearest;
}

}  // namespace

Families flood_families(CaseMaker& maker) {
    using namespace figure_colours;
    Families families;
    constexpr Rgb stone{150, 120, 90};
    const auto fill = [&](const std::string& name, const Region& seeds,
                          const std::function<bool(Point)>& is_wall, Rgb wall = {150, 120, 90}) {
        const auto canvas =
            scene(maker.size(), [&](Point p) { return is_wall(p) ? wall : ground; });
        for (const Point seed : seeds) add(families, name, {{seed.x, seed.y, maker.ink()}, canvas});
    };
    const auto ring = [](Point p, Point centre) {
        return std::max(std::abs(p.x - centre.x), std::abs(p.y - centre.y));
    };
    const auto box = [=](Point p) { return ring(p, {4, 3}) == 2; };
    fill("box", {{4, 3}, {3, 2}, {5, 4}}, box);
    fill("single_point", {{2, 2}}, [=](Point p) { return ring(p, {2, 2}) == 1; });
    fill("diagonal_walls", {{5, 4}},
         [](Point p) { return std::abs(p.x - 5) + std::abs(p.y - 4) == 3; });
    fill("diagonal_walls", {{5, 7}},
         [](Point p) { return std::abs(p.x - 5) + std::abs(p.y - 4) == 3; });
    fill("islands", {{3, 3}, {7, 6}}, [=](Point p) {
        return ring(p, {7, 6}) == 5 || ring(p, {7, 6}) == 2;
    });
    fill("winding", {{2, 2}, {12, 12}, {8, 8}}, [=](Point p) {
        const int distance = ring(p, {8, 8});
        return distance % 2 == 1 && distance <= 7 &&
               (distance == 7 || p != Point{distance % 4 == 1 ? 8 + distance : 8 - distance, 8});
    });
    for (std::size_t k = 0; k < 3; ++k) {
        Rgb faint = ground;
        ++faint[k];
        fill("close_colours", {{4, 3}}, box, faint);
    }
    // Walls that a sum or a difference of the levels would take for the ground.
    for (std::size_t k = 0; k < 6; ++k) {
        Rgb alike = ground;
        alike[k % 3] += 5;
        alike[(k + 1) % 3] += k < 3 ? -5 : 5;
        fill("close_colours", {{4, 3}}, box, alike);
    }
    const Point far{maker.size().width - 1, maker.size().height - 1};
    fill("edges", {{0, 0}, far, {far.x, 0}, {0, far.y}},
         [=](Point p) { return p.x == 3 || p.y == 2 || p.x == far.x - 2 || p.y == far.y - 3; });
    fill("whole_canvas", {{9, 9}}, box);
    fill("outside", {{-1, 3}, {far.x + 1, 3}, {3, -1}, {3, far.y + 1}}, box);
    add(families, "same_colour", {{4, 3, ground}, families[0].cases[0].backdrop});
    add(families, "same_colour", {{2, 3, stone}, families[0].cases[0].backdrop});
    const auto in_colours = [&](const char* name, const Region& seeds, const int* plain,
                                const int* wall, const int* ink) {
        const auto canvas =
            scene(maker.size(), [&](Point p) { return as_rgb(box(p) ? wall : plain); });
        for (const Point seed : seeds) add(families, name, {{seed.x, seed.y, as_rgb(ink)}, canvas});
    };

    in_colours("black_canvas", {{4, 3}, {0, 0}, {-1, 3}}, black, white, red);
    in_colours("black_canvas", {{4, 3}, far}, black, blue, green);
    in_colours("named_colours", {{4, 3}}, red, green, blue);
    in_colours("named_colours", {{4, 3}, {0, 0}}, white, red, black);
    for (int i = 0; i < 3; ++i) {
        fill("random", {maker.anywhere(0), maker.anywhere(0), maker.anywhere(0)},
             [&](Point p) { return p.y < far.y && maker.between(1, 100) <= 42; });
    }
    return families;
}

Families smooth_fill_families(CaseMaker& maker) {
    using namespace figure_colours;
    Families families;
    const auto fill_in = [&](const std::string& name, const Region& seeds, const Inside& inside,
                             const Rgb& plain, const Rgb& ink) {
        const auto canvas = scene(maker.size(), [&](Point p) {
            const double intensity = contour_intensity(inside, p);
            return Shade::blend(ink, intensity, plain, 1 - intensity, 0.5).low_colour();
        });
        for (const Point seed : seeds) add(families, name, {{seed.x, seed.y, ink}, canvas});
    };
    const auto fill = [&](const std::string& name, const Region& seeds, const Inside& inside) {
        fill_in(name, seeds, inside, ground,
                {251 - 2 * maker.between(0, 9), maker.between(190, 220), maker.between(150, 175)});
    };
    const auto oval = [](Point centre, double a, double b, double shear = 0) -> Inside {
        return [=](double x, double y) {
            const double u = (x - centre.x - shear * (y - centre.y)) / a;
            return u * u + (y - centre.y) * (y - centre.y) / (b * b) < 1;
        };
    };
    for (const int r : {3, 5, 11})
        fill("round", {{r + 2, r + 2}}, oval({r + 2, r + 2}, r + 0.3, r + 0.3));
    fill("wide", {{12, 7}}, oval({12, 7}, 9, 5));
    fill("tall", {{8, 14}}, oval({8, 14}, 6, 12));
    fill("slanted", {{20, 12}}, oval({20, 12}, 10, 9, 0.6));
    fill("seed_off_centre", {{7, 12}, {24, 17}, {18, 5}}, oval({18, 12}, 14, 10));
    fill("edges", {{1, 1}}, oval({2, 1}, 8, 6));
    fill("edges", {{maker.size().width - 2, 16}}, oval({maker.size().width - 3, 16}, 7, 9));
    fill("two_shapes", {{7, 7}, {24, 9}},
         [=, left = oval({7, 7}, 5, 4.4), right = oval({24, 9}, 7, 6)](double x, double y) {
             return left(x, y) || right(x, y);
         });
    for (const int* ink : {red, white, blue})
        fill_in("black_canvas", {{7, 6}}, oval({7, 6}, 5.3, 4.3), {}, as_rgb(ink));
    fill_in("black_canvas", {{1, 1}}, oval({2, 1}, 8, 6), {}, as_rgb(red));
    for (int i = 0; i < 3; ++i) {
        const Point centre = maker.centre() + Point{maker.between(-4, 4), maker.between(-3, 3)};
        const double a = maker.between(60, 130) / 10.0;
        fill("random", {centre}, oval(centre, a, maker.between(60, 120) / 10.0));
    }
    return families;
}

}  // namespace dessin
