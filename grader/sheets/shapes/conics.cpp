#include "sheets/shapes/conics.h"

#include <algorithm>

namespace dessin {
namespace {

using OvalCall = std::function<Case(Point centre, int a, int b)>;

/// The textbook midpoint method misses the tips of such an ellipse by two pixels.
bool is_flat(int a, int b) {
    return std::min(a, b) * std::min(a, b) < std::max(a, b);
}

void add_placed_ovals(CaseMaker& maker, const OvalCall& call, Families& families) {
    for (const Side& side : sides_of(maker.size())) {
        add(families, side.family, call(side.at(-2), 7, 4));
        add(families, side.family, call(side.at(1), 6, 9));
    }
    for (const Side& side : sides_of(maker.size()))
        add(families, "outside", call(side.at(9), 5, 3));
    add(families, "larger_than_canvas", call(maker.centre(), 30, 14));
    add(families, "larger_than_canvas", call({2, 1}, 26, 40));
    for (int i = 0; i < 8; ++i) {
        const Point centre = maker.anywhere(0);
        const int a = maker.between(4, 15);
        add(families, "random", call(centre, a, maker.between(4, 15)));
    }
    add(families, "flat", call({9, 4}, 7, 1));
    add(families, "flat", call({4, 14}, 2, 12));
    families.back().open = true;
}

Families ellipse_families(CaseMaker& maker) {
    const OvalCall call = [&](Point centre, int a, int b) {
        return maker.draw({centre.x, centre.y, a, b});
    };
    Families families;
    for (int a = 2; a <= 20; a += a < 10 ? 1 : 2) {
        for (int b = 2; b <= 16; b += b < 10 ? 1 : 3) {
            if (!is_flat(a, b))
                add(families,
                    a > b   ? "wide"
                    : a < b ? "tall"
                            : "round",
                    call({a + 3, b + 2}, a, b));
        }
    }
    add_placed_ovals(maker, call, families);
    return families;
}

Families rotated_families(CaseMaker& maker) {
    Families families;
    for (const auto& [a, b] : {std::pair{6, 3}, {4, 8}, {11, 5}, {15, 9}, {7, 7}}) {
        for (const auto& [m, p] : {std::pair{1, 2},
                                   {3, 4},
                                   {1, 5},
                                   {2, 1},
                                   {5, 2},
                                   {1, 1},
                                   {-1, 1},
                                   {-1, 3},
                                   {-3, 4},
                                   {-4, 1},
                                   {0, 1},
                                   {0, 3}}) {
            std::string name = m < 0   ? "turned_clockwise"
                               : m > p ? "turned_far"
                                       : "turned_a_little";
            if (m == 0 || std::abs(m) == p) name = m == 0 ? "not_turned" : "diagonal";
            const int reach = std::max(a, b) + 2;
            add(families, a == b ? "round" : name, maker.draw({reach + 1, reach, a, b, m, p}));
        }
    }
    add_placed_ovals(
        maker,
        [&](Point centre, int a, int b) {
            return maker.draw(
                {centre.x, centre.y, a, b, maker.between(-4, 4), maker.between(1, 4)});
        },
        families);
    return families;
}

Families parabola_families(CaseMaker& maker) {
    Families families;
    // From `from` to `to` columns past the axis; the end further from it is `rise` above the
    // vertex.
    const auto arc = [&](const std::string& name, Point vertex, int from, int to, int rise) {
        const int furthest = std::max(from * from, to * to);
        const auto height = [&](int dx) { return vertex.y + rise * dx * dx / furthest; };
        if (std::abs(from) == std::abs(to) || (height(from) == height(to) && rise != 0)) return;
        add(families, name,
            maker.draw({vertex.x + from, height(from), vertex.x + to, height(to), vertex.x}));
    };
    for (const auto& [near, far] : {std::pair{2, 4}, {3, 7}, {5, 9}, {4, 13}, {11, 18}}) {
        for (const int rise : {4, 9, 17, 28}) {
            const Point low{far + 2, 3};
            arc("opens_upward", low, -near, far, rise);
            arc("opens_downward", {far + 2, rise + 2}, -far, near, -rise);
            arc("reversed", low, far, -near, rise);
            arc("from_the_vertex", low, 0, far, rise);
            arc("one_branch", low, rise % 2 == 0 ? near : -far, rise % 2 == 0 ? far : -near, rise);
        }
    }
    for (const Side& side : sides_of(maker.size())) {
        arc(side.family, side.at(2), -7, 9, side.outward.y > 0 ? -14 : 14);
        arc(side.family, side.at(-3), -8, 6, side.outward.y < 0 ? -9 : 9);
    }
    for (const Side& side : sides_of(maker.size())) arc("outside", side.at(11), -3, 5, 6);
    arc("larger_than_canvas", {20, 4}, -40, 55, 120);
    for (int i = 0; i < 12; ++i) {
        const Point vertex = maker.anywhere(0);
        const int from = maker.between(-14, 14);
        const int to = maker.between(5, 14);
        arc("random", vertex, from, to, maker.between(3, 20) * (i % 2 == 0 ? 1 : -1));
    }
    arc("flat", {6, 3}, -2, 5, 0);
    families.back().open = true;
    return families;
}

Mistakes oval_mistakes(Mistakes own) {
    for (const int change : {1, -1}) {
        own.push_back(with_arguments(kinds::radius_off_by_one, [=](Case& call) {
                          call.integer(2) += change;
                          call.integer(3) += change;
                      }).told_as("half_axes_off_by_one"));
    }
    own.push_back(swapping(kinds::axes_swapped, {{2, 3}}).told_as("half_axes_swapped"));

    return own;
}

Function conic_function(const std::string& name, const std::string& parameters,
                        Families (*families)(CaseMaker&), Mistakes mistakes, const CurveOf& curve) {
    return {.exercise = "",
            .signature = parse_signature("void " + name + "(" + parameters + ", rgb c)"),
            .families = families,
            .mistakes = std::move(mistakes),
            .ideal = outline_of(curve)};
}

}  // namespace

Function ellipse_function(const std::string& name) {
    return conic_function(name, "int xc, int yc, int a, int b", ellipse_families, oval_mistakes({}),
                          ellipse_of);
}

Function rotated_ellipse_function(const std::string& name) {
    return conic_function(
        name, "int xc, int yc, int a, int b, int m, int p", rotated_families,
        oval_mistakes({with_arguments(kinds::turned_backward,
                                      [](Case& call) { call.integer(4) = -call.integer(4); }),
                       with_arguments(kinds::not_turned, [](Case& call) { call.integer(4) = 0; }),
                       swapping(kinds::slope_inverted, {{4, 5}})}),
        ellipse_of);
}

Function parabola_function(const std::string& name) {
    return conic_function(
        name, "int xa, int ya, int xb, int yb, int xc", parabola_families,
        {nothing_when(kinds::reversed_ignored,
                      [](const Case& call) { return call.integer(0) > call.integer(2); })
             .at(Clue::Loop)},
        parabola_of);
}

}  // namespace dessin
