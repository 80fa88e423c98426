#include "sheets/shapes/round.h"

#include <bit>
#include <cmath>
#include <numbers>

namespace dessin {
namespace {

/// The largest u with u² <= n.
int whole_root(int n) {
    int u = static_cast<int>(std::sqrt(std::max(n, 0)));
    while (u * u > n && u > 0) --u;
    return u;
}

/// round(sqrt(n)), in integers: u + 1/2 < sqrt(n) exactly when u² + u < n.
int nearest_root(int n) {
    const int u = whole_root(n);
    return u * u + u < n ? u + 1 : u;
}

void add_mirrors(Expectation& expected, const Case& call, Need need, Point offset) {
    for (const Point signs : {Point{1, 1}, {-1, 1}, {1, -1}, {-1, -1}}) {
        const Point at = call.point(0) + Point{signs.x * offset.x, signs.y * offset.y};
        expected.pixels.push_back({need, Shade::exactly(call.ink()), at});
    }
}

Expectation eight_ways(const Case& call, int (*root)(int)) {
    const int radius = call.integer(2);
    Expectation expected;
    const auto add_eight = [&](Need need, Point offset) {
        add_mirrors(expected, call, need, offset);
        add_mirrors(expected, call, need, offset.transposed());
    };
    Point last{radius + 1, -1};
    for (int v = 0; v <= radius; ++v) {
        const Point pixel{root(radius * radius - v * v), v};
        if (v > pixel.x) {
            add_eight(Need::Allowed, pixel);
            break;
        }
        const bool needless_corner = pixel.x == v && last.x == v;
        add_eight(needless_corner ? Need::Allowed : Need::Required, pixel);
        last = pixel;
    }
    // Incremental methods that test after drawing take one step past the diagonal.
    if (radius > 0) add_eight(Need::Allowed, last + Point{-1, 1});
    return expected;
}

/// One pixel above and one below the centre in each column.
Expectation by_columns(const Case& call, int (*root)(int)) {
    const int radius = call.integer(2);
    Expectation expected;
    for (int u = 0; u <= radius; ++u) {
        add_mirrors(expected, call, Need::Required, {u, root(radius * radius - u * u)});
    }
    return expected;
}

Families circle_families(CaseMaker& maker) {
    Families families = round_families(maker, in_any_ink(maker));
    families.back().open = true;
    const Point far{maker.size().width - 1, maker.size().height - 1};
    const std::array<Point, 4> corners{{{0, 0}, {far.x, 0}, far, {0, far.y}}};
    for (int radius = 19; radius <= far.y; ++radius) {
        const Point corner = corners[static_cast<std::size_t>(radius % 4)];
        add(families, "larger_than_canvas", maker.draw({corner.x, corner.y, radius}));
    }
    for (const Point offset : {Point{95, 95}, {-95, -95}, {0, -134}}) {
        const Point centre = maker.centre() + offset;
        add(families, "larger_than_canvas", maker.draw({centre.x, centre.y, 134}));
    }
    return families;
}

Mistakes circle_mistakes() {
    const auto offset = [](const Case& call, Point p) { return p - call.point(0); };
    Mistakes mistakes{
        instead(kinds::truncated, [](const Case& call) { return eight_ways(call, whole_root); }),
        instead(kinds::steep_gaps, [](const Case& call) { return by_columns(call, nearest_root); })
            .told_as("circle_gaps"),
        instead(kinds::steep_gaps, [](const Case& call) { return by_columns(call, whole_root); })
            .told_as("circle_gaps"),
        with_arguments(kinds::radius_off_by_one, [](Case& call) { ++call.integer(2); }),
        with_arguments(kinds::radius_off_by_one, [](Case& call) { --call.integer(2); }),
        maybe_without_pixels(kinds::end_excluded,
                             [=](const Case& call, Point p) {
                                 return std::abs(offset(call, p).x) == std::abs(offset(call, p).y);
                             })
            .at(Clue::StrictLoop)
            .told_as("circle_diagonal"),
        maybe_without_pixels(kinds::end_excluded,
                             [=](const Case& call, Point p) {
                                 return offset(call, p).x == 0 || offset(call, p).y == 0;
                             })
            .told_as("circle_axes"),
        dropped_when_clipped(),
        too_thick([=](const Case& call, Point p) {
            return std::abs(std::sqrt(offset(call, p).squared_length()) - call.integer(2)) < 0.71;
        }),
    };
    // A whole octant, a quarter, a half, or the four octants along one axis.
    for (const unsigned lost :
         {0x01U, 0x02U, 0x04U, 0x08U, 0x10U, 0x20U, 0x40U, 0x80U, 0x03U, 0x0CU, 0x30U, 0xC0U,
          0x05U, 0x0AU, 0x50U, 0xA0U, 0xF0U, 0xCCU, 0x55U, 0xAAU, 0xFCU, 0xFDU, 0xFEU}) {
        const auto in_lost = [=](const Case& call, Point p) {
            const Point d = offset(call, p);
            const unsigned octant = (std::abs(d.y) > std::abs(d.x) ? 1U : 0U) +
                                    (d.x < 0 ? 2U : 0U) + (d.y < 0 ? 4U : 0U);
            return (lost >> octant & 1U) != 0;
        };
        const auto on_border = [=](const Case& call, Point p) {
            const Point d = offset(call, p);
            return d.x == 0 || d.y == 0 || std::abs(d.x) == std::abs(d.y);
        };
        const Mistake inside = without_pixels(
            kinds::octant_missing,
            [=](const Case& call, Point p) { return in_lost(call, p) && !on_border(call, p); });
        const Mistake border = maybe_without_pixels(kinds::octant_missing, on_border);
        mistakes.push_back({kinds::octant_missing,
                            [=](const Case& call, const Rule& inner) {
                                return border.model(call, [&](const Case& same) {
                                    return inside.model(same, inner);
                                });
                            },
                            Clue::Plot});
        if (std::popcount(lost) > 4) mistakes.back().gravity = Gravity::FirstStep;
    }
    return with_axis_mistakes(std::move(mistakes));
}

}  // namespace

RoundCall in_any_ink(CaseMaker& maker) {
    return [&maker](Point centre, int radius) { return maker.draw({centre.x, centre.y, radius}); };
}

Families round_families(CaseMaker& maker, const RoundCall& call) {
    Families families;
    const int largest = (maker.size().height - 1) / 2;
    for (int radius = 1; radius <= largest; ++radius) {
        add(families, radius <= 5 ? "small_radii" : "large_radii",
            call({radius + 2, radius + (radius < largest ? 1 : 0)}, radius));
    }
    for (const Side& side : sides_of(maker.size())) {
        for (const auto& [out, radius] :
             {std::pair{-1, 2}, {-2, 2}, {0, 3}, {1, 3}, {3, 3}, {-2, 5}, {4, 7}}) {
            add(families, side.family, call(side.at(out), radius));
        }
    }
    for (const Side& side : sides_of(maker.size())) add(families, "outside", call(side.at(4), 3));
    add(families, "larger_than_canvas", call(maker.centre() + Point{1, -1}, 26));
    add(families, "larger_than_canvas", call({-4, -7}, 35));
    for (int i = 0; i < 12; ++i) {
        const Point centre = maker.anywhere(3);
        add(families, "random", call(centre, maker.between(1, 10)));
    }
    for (const Point centre : {Point{2, 1}, {0, 0}, maker.centre()})
        add(families, "zero_radius", call(centre, 0));
    return families;
}

Polyline circle_outline(Point centre, double radius) {
    constexpr int chords = 120;
    Polyline outline;
    for (int i = 0; i <= chords; ++i) {
        const double angle = 2 * std::numbers::pi * i / chords;
        outline.push_back(
            {centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
    }
    return outline;
}

std::vector<Polyline> ideal_circle(const Case& call) {
    return {circle_outline(call.point(0), call.integer(2))};
}

Function circle_function(std::string exercise, std::string_view prototype, double points) {
    return {.exercise = std::move(exercise),
            .signature = parse_signature(prototype),
            .points = points,
            .families = circle_families,
            .rule = [](const Case& call) { return eight_ways(call, nearest_root); },
            .mistakes = circle_mistakes(),
            .ideal = ideal_circle,
            .any_ink_will_do = true};
}

}  // namespace dessin
