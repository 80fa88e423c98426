#include <algorithm>
#include <cmath>

#include "sheets/lissage/exercises.h"
#include "sheets/lissage/fill_cases.h"

namespace dessin {
namespace {

/// The pixels of the seed's colour, in its first `channels` levels, that these steps lead to.
Region region_of(const Case& call, std::span<const Point> steps, std::size_t channels = 3) {
    const Canvas& canvas = *call.backdrop;
    if (!call.size().contains(call.point(0))) return {};
    Region region{call.point(0)};
    std::vector<bool> seen(call.size().area());
    seen[call.size().index(region[0])] = true;
    for (std::size_t next = 0; next < region.size(); ++next) {
        for (const Point step : steps) {
            const Point p = region[next] + step;
            if (!call.size().contains(p) || seen[call.size().index(p)]) continue;
            seen[call.size().index(p)] = true;
            if (std::equal(canvas[p].begin(), canvas[p].begin() + channels,
                           canvas[region[0]].begin()))
                region.push_back(p);
        }
    }
    return region;
}

/// The region, and the pixels one of these steps from it that are not plain ground.
Region with_rim(const Case& call, Region region, std::span<const Point> steps) {
    std::vector<bool> seen(call.size().area());
    for (const Point p : region) seen[call.size().index(p)] = true;
    for (std::size_t i = region.size(); i-- > 0;) {
        for (const Point step : steps) {
            const Point p = region[i] + step;
            if (!call.size().contains(p) || seen[call.size().index(p)] ||
                (*call.backdrop)[p] == (*call.backdrop)[call.point(0)])
                continue;
            seen[call.size().index(p)] = true;
            region.push_back(p);
        }
    }
    return region;
}

Expectation painted(const Case& call, const Region& region, double tolerance = 0) {
    const Shade shade = Shade::blend(call.ink(), 1, {}, 0, tolerance);
    Expectation expected;
    for (const Point p : region) expected.require(p, shade);
    return expected;
}

Rule flooding(std::span<const Point> steps, std::size_t channels = 3) {
    return [=](const Case& call) { return painted(call, region_of(call, steps, channels)); };
}

/// The pixels that touch the inside are the inner ones of each pair. An outer one that is the
/// brighter of its pair may be filled too: a fill that climbs to the contour's ridge is right.
Expectation smooth_fill_rule(const Case& call) {
    const Region inner = with_rim(call, region_of(call, side_neighbours), side_neighbours);
    Expectation expected = painted(call, inner, 2);
    const Region outer = with_rim(call, inner, neighbours);
    const Rgb plain = (*call.backdrop)[call.point(0)];
    const std::size_t k = call.ink()[0] > plain[0] ? 0 : 2;
    for (const Point p : std::span(outer).subspan(inner.size())) {
        const bool on_ridge =
            (*call.backdrop)[p][k] - plain[k] >= 0.48 * (call.ink()[k] - plain[k]);
        if (on_ridge) expected.allow(p, expected.pixels[0].shade);
    }
    return expected;
}

/// A fill that takes in outer pixels of the contour, or else one that leaves inner ones out.
Rule filling_contour(bool past_it) {
    return [=](const Case& call) {
        const Region inside = region_of(call, side_neighbours);
        const Region inner = with_rim(call, inside, side_neighbours);
        Expectation expected = painted(call, past_it ? inner : inside, 2);
        for (const Point p : past_it ? with_rim(call, inner, neighbours) : inner)
            expected.allow(p, expected.pixels[0].shade);
        return expected;
    };
}

}  // namespace

Function flood_fill_function() {
    Mistakes mistakes{instead(kinds::diagonal_leak, flooding(neighbours)),
                      instead(kinds::channel_missing, flooding(side_neighbours, 1))
                          .told_as("levels_not_compared"),
                      instead(kinds::channel_missing, flooding(side_neighbours, 2))
                          .told_as("levels_not_compared")};
    static constexpr std::array<Point, 6> round_and_round{
        {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 0}, {0, 1}}};
    for (std::size_t first = 0; first < 4; ++first)
        mistakes.push_back(instead(kinds::direction_missing,
                                   flooding(std::span(round_and_round).subspan(first, 3))));
    return {.exercise = "L.8",
            .signature = parse_signature("void flood_fill(int x, int y, rgb c)"),
            .points = 2,
            .families = flood_families,
            .rule = flooding(side_neighbours),
            .mistakes = mistakes,
            .reads_canvas = true};
}

Function smooth_fill_function() {
    return {.exercise = "L.9",
            .signature = parse_signature("void fill_smooth(int x, int y, rgb c)"),
            .points = 2,
            .families = smooth_fill_families,
            .rule = smooth_fill_rule,
            .mistakes = {instead(kinds::seam_left, filling_contour(false)),
                         instead(kinds::outer_pixels_filled, filling_contour(true))},
            .reads_canvas = true};
}

}  // namespace dessin
