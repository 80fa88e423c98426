#include "sheets/shapes/segment.h"

#include <algorithm>
#include <cmath>

namespace dessin {
namespace {

std::string direction_name(Point d) {
    if (d == Point()) return "single_point";
    if (d.y == 0) return "horizontal";
    if (d.x == 0) return "vertical";
    if (std::abs(d.x) == std::abs(d.y)) return "diagonal";
    const bool steep = is_steep({}, d);
    if (d.x > 0 && d.y > 0) return steep ? "octant_2_steep" : "octant_1_shallow";
    if (d.y > 0) return steep ? "octant_3_steep" : "octant_4_shallow_reversed";
    if (d.x < 0) return steep ? "octant_6_steep_reversed" : "octant_5_shallow_reversed";
    return steep ? "octant_7_steep_reversed" : "octant_8_shallow";
}

}  // namespace

Expectation segment_along(const Case& call, bool along_y) {
    const Shade shade = Shade::exactly(call.ink());
    const Point delta = call.point(2) - call.point(0);
    Expectation expected;
    expected.pixels.reserve(static_cast<std::size_t>(std::abs(along_y ? delta.y : delta.x)) + 1);
    for_each_step(call.point(0), call.point(2), along_y, [&](const Step& step) {
        expected.pixels.push_back(
            {step.is_tie() ? Need::OneOf : Need::Required, shade, step.nearest(), step.above});
        return true;
    });
    return expected;
}

Expectation segment_rule(const Case& call) {
    return segment_along(call, is_steep(call.point(0), call.point(2)));
}

Families segment_families(CaseMaker& maker, const Direction& allowed, int reach) {
    Families families;
    for (const Point d : {Point{1, 0},
                          {0, 1},
                          {1, 1},
                          {2, 1},
                          {1, 2},
                          {-1, 2},
                          {-2, 1},
                          {-2, -1},
                          {-1, -2},
                          {1, -2},
                          {2, -1},
                          {0, 0}}) {
        family(families, direction_name(d));
    }
    const auto segment = [&](const std::string& name, Point from, Point to) {
        if (allowed(to - from)) add(families, name, maker.draw({from.x, from.y, to.x, to.y}));
    };
    const auto both_ways = [&](const std::string& name, Point a, Point b) {
        segment(name, a, b);
        segment(name, b, a);
    };
    std::vector<Point> deltas;
    for_each_point({2 * reach + 1, 2 * reach + 1}, [&](Point p) {
        deltas.push_back(p - Point{reach, reach});
    });
    std::ranges::stable_sort(deltas, {},
                             [](Point d) { return std::pair(d.squared_length(), -d.x - d.y); });
    for (const Point d : deltas) {
        // As near the origin as it fits, off the edges and off the diagonal x = y.
        const Point from{2 + std::max(-d.x, 0), 1 + std::max(-d.y, 0)};
        segment(direction_name(d), from, from + d);
    }
    const Point far{maker.size().width - 1, maker.size().height - 1};
    for (const Point corner : {Point(), far, {far.x, 0}, {0, far.y}})
        segment("single_point", corner, corner);
    for (const Side& side : sides_of(maker.size())) {
        for (const int out : {0, 1, 4}) {
            for (const int along : {0, 2, -3, 11, -12})
                both_ways(side.family, side.at(-3), side.at(out, along));
        }
        both_ways(side.family, side.at(0, -2), side.at(0, 3));
        both_ways("outside", side.at(1, -2), side.at(1, 3));
        both_ways("outside", side.at(2), side.at(9, 4));
    }
    for (const Point d :
         {Point{70, 23}, {70, -37}, {19, 60}, {-31, 60}, {50, 50}, {300, 7}, {11, 300}}) {
        both_ways("larger_than_canvas", maker.centre() - d, maker.centre() + d + Point{1, 0});
    }
    while (family(families, "random").cases.size() < 60) {
        const int margin = family(families, "random").cases.size() % 2 == 0 ? 0 : 8;
        const Point from = maker.anywhere(margin);
        segment("random", from, maker.anywhere(margin));
    }
    return families;
}

std::vector<Polyline> ideal_segment(const Case& call) {
    const auto position = [](Point p) { return Position{1.0 * p.x, 1.0 * p.y}; };
    return {{position(call.point(0)), position(call.point(2))}};
}

Function segment_function(std::string exercise, const std::string& name, double points,
                          const Direction& allowed) {
    return {
        .exercise = std::move(exercise),
        .signature = parse_signature("void " + name + "(int x0, int y0, int x1, int y1, rgb c)"),
        .points = points,
        .families = [=](CaseMaker& maker) { return segment_families(maker, allowed); },
        .rule = segment_rule,
        .mistakes = segment_mistakes(),
        .ideal = ideal_segment,
        .any_ink_will_do = true,
        .steps = {{{allowed({2, 1}) ? "octant_1_shallow" : "octant_2_steep"},
                   allowed({2, 1}) && allowed({1, 2}) ? 0.45 : 0.6}}};
}

Function in_integers(Function function, std::set<std::string> forbidden_calls) {
    function.integers_only = true;
    function.forbidden_calls = std::move(forbidden_calls);
    return function;
}

}  // namespace dessin
