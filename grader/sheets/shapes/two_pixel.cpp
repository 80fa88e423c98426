#include "sheets/shapes/two_pixel.h"

#include <cmath>
#include <map>

#include "sheets/shapes/meetings.h"
#include "sheets/shapes/segment.h"

namespace dessin {
namespace {

// docs/measurements.md sets these beside what right algorithms reach.
constexpr double level_tolerance = 2;
constexpr double loose_radius = 2;
constexpr double skippable_radius = 0.5;
constexpr double loose_distance = 1.25;
constexpr double sharpest_firm_radius = 2;
constexpr double least_ink_in_a_square = 0.4;

/// The colours of a pixel whose intensity should lie in `share`.
Shade shade_for(const Case& call, Point p, Range share, Smoothing smoothing) {
    const Rgb before = call.size().contains(p) ? (*call.backdrop)[p] : Rgb{};
    const auto at = [&](double intensity) {
        if (smoothing == Smoothing::Inverted) intensity = 1 - intensity;
        if (smoothing == Smoothing::NearestOnly && intensity < 0.5) intensity = 0;
        if (smoothing == Smoothing::Hard) intensity = intensity < 0.5 ? 0 : 1;
        const double kept = smoothing == Smoothing::OnBlack ? 0 : 1 - intensity;
        return Shade::blend(call.ink(), intensity, before, kept, level_tolerance);
    };
    Shade shade = at(std::clamp(share.low - 1e-6, 0.0, 1.0));
    shade.widen(at(std::clamp(share.high + 1e-6, 0.0, 1.0)));
    return shade;
}

/// A wrong method may or may not draw the pixel of no intensity beside an exact one.
void allow_either_side(const Case& call, Point p, Point across, Smoothing smoothing,
                       Expectation& expected) {
    for (const Point beside : {p + across, p - across})
        expected.allow(beside, shade_for(call, beside, {0, 0}, smoothing));
}

struct Loose {
    std::vector<Position> places;
    std::vector<Position> tips;

    bool covers(Position p) const { return is_near(places, p) || is_near(tips, p); }

    static bool is_near(const std::vector<Position>& centres, Position p,
                        double radius = loose_radius) {
        return std::ranges::any_of(centres, [&](Position centre) {
            return (p.x - centre.x) * (p.x - centre.x) + (p.y - centre.y) * (p.y - centre.y) <=
                   radius * radius;
        });
    }
};

Loose find_loose_places(const Polyline& samples) {
    Loose loose;
    for (std::size_t i = 1; i + 1 < samples.size(); ++i) {
        const Position a{samples[i].x - samples[i - 1].x, samples[i].y - samples[i - 1].y};
        const Position b{samples[i + 1].x - samples[i].x, samples[i + 1].y - samples[i].y};
        const double length2 = a.x * a.x + a.y * a.y;
        const double bend = (a.x * b.y - a.y * b.x) * sharpest_firm_radius;
        const bool sharp = i % 4 == 0 && bend * bend > length2 * length2 * length2;
        if (sharp) loose.tips.push_back(samples[i]);
        if (runs_along_y({}, a) != runs_along_y({}, b)) loose.places.push_back(samples[i]);
    }
    // On a closed curve the major axis may change at the very seam.
    const double slope = std::abs((samples[1].y - samples[0].y) / (samples[1].x - samples[0].x));
    if (slope > 0.8 && slope < 1.25) loose.places.push_back(samples[0]);
    return loose;
}

/// The exact distance from `below` up to the curve, widened to Roy's estimate from either pixel.
Range distances_from(const Curve& curve, Point below, Point up, double exact) {
    Range range{exact, exact};
    const auto include = [&](double away) {
        range = {std::min(range.low, away), std::max(range.high, away)};
    };
    for (const int side : {0, 1}) {
        const auto value = [&](int step) {
            return curve.equation(below.x + step * up.x, below.y + step * up.y);
        };
        // The slope is taken across the pixel, or towards either neighbour.
        for (const double slope : {(value(side + 1) - value(side - 1)) / 2, value(1) - value(0)}) {
            const double share = std::abs(value(side) / slope);
            if (!std::isfinite(share)) continue;
            include(side - value(side) / slope);
            // From the nearer pixel, Roy turns a share above one half into its complement.
            if (share > 0.5 && share <= 1 && std::abs(exact - side) <= 0.5 + 1e-6)
                include(side == 0 ? 1 - share : share);
        }
    }
    return range;
}

std::map<Point, Range> firm_intensities(const Curve& curve, const std::vector<Meeting>& meetings) {
    std::map<Point, Range> shares;
    const auto note = [&](Point p, Range share) {
        Range& known = shares.emplace(p, share).first->second;
        known = {std::min(known.low, share.low), std::max(known.high, share.high)};
    };
    for (const Meeting& at : meetings) {
        // Within rounding of a whole height, either neighbour may be the second pixel.
        for (const double below : {std::floor(at.height - 0.01), std::floor(at.height + 0.01)}) {
            const Range away = distances_from(
                curve, at.pixel(below), at.pixel(below + 1) - at.pixel(below), at.height - below);
            const auto at_most = [&](double share) {
                return (at.at_joint && share > 0 && share < 1 ? share * (2 - share) : share) +
                       0.004;
            };
            note(at.pixel(below), {1 - away.high - 0.004, at_most(1 - away.low)});
            note(at.pixel(below + 1), {away.low - 0.004, at_most(away.high)});
        }
    }
    return shares;
}

/// A method that changes axis a step late leaves a pair bare, but not the squares of four pixels
/// on either side of it.
void check_no_hole(const Case& call, const std::vector<Meeting>& meetings, const Drawing& drawing,
                   Difference& difference) {
    const auto ink_at = [&](Point p) {
        if (!call.size().contains(p)) return 1.0;
        const int before = (*call.backdrop)[p][2];
        return 1.0 * (drawing.colour(p)[2] - before) / (call.ink()[2] - before);
    };
    for (const Meeting& at : meetings) {
        const auto pair = [&](int steps) {
            const Point shift = at.along_y ? Point{0, steps} : Point{steps, 0};
            return ink_at(at.pixel(std::floor(at.height)) + shift) +
                   ink_at(at.pixel(std::floor(at.height) + 1) + shift);
        };
        const Point nearest = at.pixel(std::round(at.height));
        const bool bare = pair(0) + std::min(pair(-1), pair(1)) < least_ink_in_a_square;
        if (bare && std::ranges::count(difference.missing, nearest) == 0)
            difference.missing.push_back(nearest);
    }
}

}  // namespace

Expectation smooth_segment_rule(const Case& call, Smoothing smoothing) {
    const Point from = call.point(0);
    const Point to = call.point(2);
    Expectation expected;
    for_each_step(from, to, is_steep(from, to), [&](const Step& step) {
        const double away = 1.0 * step.remainder / step.run;
        const bool at_end = step.remainder == 0 && (step.below == from || step.below == to);
        expected.require(step.below, shade_for(call, step.below,
                                               {at_end ? 0.5 : 1 - away, 1 - away}, smoothing));
        if (step.remainder != 0) {
            expected.require(step.above, shade_for(call, step.above, {away, away}, smoothing));
        } else {
            allow_either_side(call, step.below, step.above - step.below, smoothing, expected);
        }
        return true;
    });
    return expected;
}

Expectation smooth_curve_rule(const Case& call, const Curve& curve, Smoothing smoothing) {
    const Polyline samples = curve.samples();
    const Loose loose = find_loose_places(samples);
    const auto is_loose = [&](Point p) { return loose.covers({1.0 * p.x, 1.0 * p.y}); };
    const auto is_end = [&](Point p) {
        const auto at = [&](Position end) { return std::hypot(p.x - end.x, p.y - end.y) < 1e-6; };
        return at(samples.front()) != at(samples.back());
    };
    std::vector<Meeting> meetings = meetings_of(samples);
    Expectation expected;
    for (auto [p, share] : firm_intensities(curve, meetings)) {
        if (is_end(p)) share.low = 0.5;
        const Need need = share.low > 0.02 ? Need::Required : Need::Allowed;
        if (!is_loose(p) || is_end(p))
            expected.pixels.push_back({need, shade_for(call, p, share, smoothing), p});
    }
    Polyline loose_samples;
    std::ranges::copy_if(samples, std::back_inserter(loose_samples),
                         [&](Position p) { return loose.covers(p); });
    for (const Point p : pixels_near(loose_samples, loose_distance)) {
        if (is_loose(p)) expected.allow(p, shade_for(call, p, {0, 1}, smoothing));
    }
    if (smoothing != Smoothing::Right) return expected;
    // A method may rightly cut off a sharp tip, or skip the very step where it changes axis.
    std::erase_if(meetings, [&](const Meeting& at) {
        return Loose::is_near(loose.places, at.position(), skippable_radius) ||
               Loose::is_near(loose.tips, at.position());
    });
    expected.further = [call, meetings](const Drawing& drawing, Difference& difference) {
        check_no_hole(call, meetings, drawing, difference);
    };
    return expected;
}

Function smoothed(Function function,
                  const std::function<Expectation(const Case&, Smoothing)>& rule) {
    const auto in_manner = [=](Smoothing smoothing) {
        return [=](const Case& call) { return rule(call, smoothing); };
    };
    function.rule = in_manner(Smoothing::Right);
    function.any_ink_will_do = false;
    function.reads_canvas = true;
    function.mistakes.insert(
        function.mistakes.begin(),
        {instead(kinds::intensities_inverted, in_manner(Smoothing::Inverted)),
         instead(kinds::background_ignored, in_manner(Smoothing::OnBlack)),
         instead(kinds::not_smoothed, in_manner(Smoothing::Hard)),
         instead(kinds::second_pixel_missing, in_manner(Smoothing::NearestOnly))});
    function.families = [plain = function.families](CaseMaker& maker) {
        Families families = plain(maker);
        for (Family& one : families) {
            for (Case& call : one.cases)
                call.arguments.back() =
                    Rgb{call.ink()[0] < 128 ? 1 : 225, call.ink()[1] < 128 ? 20 : 240, 255};
        }
        return families;
    };
    return function;
}

}  // namespace dessin
