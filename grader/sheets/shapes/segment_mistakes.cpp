#include "sheets/shapes/segment.h"

namespace dessin {
namespace {

/// Where a wrong rounding puts the pixel of a step: true for `above`.
using Rounding = std::function<bool(const Step&, Point from, Point to)>;

int major_of(Point p, const Case& call) {
    return is_steep(call.point(0), call.point(2)) ? p.y : p.x;
}

int minor_of(Point p, Point from, Point to) {
    return is_steep(from, to) ? p.x : p.y;
}

Expectation walk_truncating(const Case& call, bool along_y, const Rounding& goes_up) {
    const Shade shade = Shade::exactly(call.ink());
    const Point from = call.point(0);
    const Point to = call.point(2);
    Expectation expected;
    for_each_step(from, to, along_y, [&](const Step& step) {
        const bool up = goes_up(step, from, to);
        if (step.remainder != 0) {
            expected.require(up ? step.above : step.below, shade);
        } else {
            // A whole value computed in floating point may fall just short, and lose a pixel.
            const Point short_of_it = up ? step.above : step.below - (step.above - step.below);
            expected.pixels.push_back({Need::OneOf, shade, step.below, short_of_it});
        }
        return true;
    });
    return expected;
}

Mistake truncating(Rounding goes_up) {
    return instead(kinds::truncated, [goes_up = std::move(goes_up)](const Case& call) {
        return walk_truncating(call, is_steep(call.point(0), call.point(2)), goes_up);
    });
}

bool below_zero(const Step& step, Point from, Point to) {
    return minor_of(step.below, from, to) < 0;
}

bool descends(const Step& /*unused*/, Point from, Point to) {
    return minor_of(to - from, from, to) < 0;
}

/// Both coordinates of each point are computed in floating point, then cast after adding `bias`.
/// The cast cuts toward zero, and a whole value may have fallen just short.
Rule casting(double bias) {
    return [=](const Case& call) {
        const Point from = call.point(0);
        const Point delta = call.point(2) - from;
        const int steps = std::max({std::abs(delta.x), std::abs(delta.y), 1});
        const auto choices = [&](int start, int change, int step, bool is_major) {
            const double exact = start + 1.0 * change * step / steps;
            std::set<int> values{static_cast<int>(exact + bias - 1e-4),
                                 static_cast<int>(exact + bias + 1e-4)};
            if (is_major) values.insert(static_cast<int>(exact));
            return values;
        };
        Expectation expected;
        std::vector<std::vector<Point>> candidates;
        for (int step = 0; step <= steps; ++step) {
            candidates.emplace_back();
            for (const int x : choices(from.x, delta.x, step, !is_steep({}, delta))) {
                for (const int y : choices(from.y, delta.y, step, is_steep({}, delta))) {
                    expected.allow({x, y}, Shade::exactly(call.ink()));
                    candidates.back().push_back({x, y});
                }
            }
        }
        expected.further = [candidates](const Drawing& drawing, Difference& difference) {
            const auto met = [&](Point p) { return drawing.lit(p) || !drawing.size().contains(p); };
            for (const auto& pixels : candidates) {
                if (std::ranges::none_of(pixels, met)) difference.missing.push_back(pixels.front());
            }
        };
        return expected;
    };
}

/// Every pixel that the ideal segment touches, as when it is sampled too finely.
bool touches_segment(const Case& call, Point p) {
    const Point delta = call.point(2) - call.point(0);
    const Point offset = p - call.point(0);
    return 2 * std::abs(delta.x * offset.y - delta.y * offset.x) <=
           std::abs(delta.x) + std::abs(delta.y);
}

Case ordered_ends(Case call) {
    if (major_of(call.point(2) - call.point(0), call) < 0) {
        std::swap(call.arguments[0], call.arguments[2]);
        std::swap(call.arguments[1], call.arguments[3]);
    }
    return call;
}

/// Other ways of choosing the pixels.
Mistakes wrong_methods() {
    const auto delta = [](const Case& call) { return call.point(2) - call.point(0); };
    const auto steep = [](const Case& call) { return is_steep(call.point(0), call.point(2)); };
    return {
        truncating(below_zero),
        truncating([](const Step&, Point, Point) { return false; }),
        truncating(descends),
        instead(kinds::truncated,
                [=](const Case& call) {
                    return walk_truncating(ordered_ends(call), steep(call), descends);
                }),
        instead(kinds::truncated, casting(0)),
        instead(kinds::truncated, casting(0.5)).told_as("truncated_negative"),
        instead(kinds::steep_gaps,
                [=](const Case& call) { return segment_along(call, delta(call).x == 0); })
            .at(Clue::Loop),
        instead(kinds::steep_gaps, [](const Case& call) { return segment_along(call, false); })
            .at(Clue::Loop),
        instead(kinds::steep_gaps,
                [=](const Case& call) {
                    return delta(call).x == 0 ? Expectation() : segment_along(call, false);
                })
            .at(Clue::Loop),
    };
}

}  // namespace

Mistakes segment_mistakes() {
    const auto delta = [](const Case& call) { return call.point(2) - call.point(0); };
    const auto steep = [](const Case& call) { return is_steep(call.point(0), call.point(2)); };
    Mistakes mistakes = wrong_methods();
    const Mistakes omissions{
        with_arguments(kinds::slope_sign_ignored,
                       [=](Case& call) {
                           call = ordered_ends(call);
                           const std::size_t minor = steep(call) ? 0 : 1;
                           call.integer(minor + 2) =
                               call.integer(minor) +
                               std::abs(call.integer(minor + 2) - call.integer(minor));
                       }),
        with_arguments(kinds::slope_sign_ignored,
                       [=](Case& call) {
                           call = ordered_ends(call);
                           const std::size_t minor = steep(call) ? 0 : 1;
                           call.integer(minor + 2) =
                               std::max(call.integer(minor), call.integer(minor + 2));
                       }),
        nothing_when(kinds::equal_ends_ignored,
                     [=](const Case& call) { return delta(call) == Point(); }),
        nothing_when(kinds::vertical_ignored, [=](const Case& call) { return delta(call).x == 0; }),
        nothing_when(kinds::reversed_ignored,
                     [=](const Case& call) { return major_of(delta(call), call) < 0; })
            .at(Clue::Loop),
        nothing_when(kinds::reversed_ignored, [=](const Case& call) { return delta(call).x < 0; })
            .at(Clue::Loop),
        nothing_when(kinds::steep_ignored, steep),
        nothing_when(
            kinds::diagonal_ignored,
            [=](const Case& call) { return std::abs(delta(call).x) == std::abs(delta(call).y); }),
        maybe_without_pixels(kinds::end_excluded,
                             [](const Case& call, Point p) {
                                 return major_of(p, call) == major_of(call.point(0), call) ||
                                        major_of(p, call) == major_of(call.point(2), call);
                             })
            .at(Clue::StrictLoop),
        dropped_when_clipped(),
        too_thick(touches_segment),
        swapping(kinds::argument_order, {{1, 2}}),
    };
    mistakes.insert(mistakes.end(), omissions.begin(), omissions.end());
    return with_axis_mistakes(std::move(mistakes));
}

}  // namespace dessin
