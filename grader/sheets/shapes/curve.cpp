#include "sheets/shapes/curve.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "support/distinct.h"

namespace dessin {
namespace {

/// The curve is known by samples, so a distance to it is a little off.
constexpr double sampling_error = 0.005;

template <typename Test>
bool any_pixel_within(Position centre, double distance, Test test) {
    const double reach = distance + sampling_error;
    for (int y = static_cast<int>(std::ceil(centre.y - reach)); y <= centre.y + reach; ++y) {
        for (int x = static_cast<int>(std::ceil(centre.x - reach)); x <= centre.x + reach; ++x) {
            const double dx = x - centre.x;
            const double dy = y - centre.y;
            if (dx * dx + dy * dy <= reach * reach && test(Point{x, y})) return true;
        }
    }
    return false;
}

void check_cover(const Polyline& samples, CurveTolerance tolerance, const Drawing& drawing,
                 Difference& difference) {
    const auto to_cover =
        static_cast<std::size_t>(static_cast<double>(samples.size()) * tolerance.share_to_cover);
    bool leaves_canvas = false;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const Point nearest{static_cast<int>(std::floor(samples[i].x + 0.5)),
                            static_cast<int>(std::floor(samples[i].y + 0.5))};
        if (!drawing.size().contains(nearest + Point{2, 2}) ||
            !drawing.size().contains(nearest - Point{2, 2})) {
            leaves_canvas = leaves_canvas ||
                            any_pixel_within(samples[i], tolerance.of_pixels,
                                             [&](Point p) { return !drawing.size().contains(p); });
        }
        if (i >= to_cover || drawing.lit(nearest)) continue;
        const auto serves = [&](Point p) { return drawing.lit(p) || !drawing.size().contains(p); };
        if (any_pixel_within(samples[i], tolerance.of_curve, serves)) continue;
        if (difference.missing.empty() || difference.missing.back() != nearest)
            difference.missing.push_back(nearest);
    }
    sort_distinct(difference.missing);
    if (!difference.none()) return;
    if (const auto apart = find_break(drawing, leaves_canvas))
        difference.note = Message{"detail.broken", {{"x", apart->x}, {"y", apart->y}}};
}

Mistake leaving_gaps(MistakeKind kind, int most_in_a_column) {
    return editing(kind, [=](const Case&, Expectation& expected) {
        expected.further = [=, rule = expected.further](const Drawing& drawing,
                                                        Difference& difference) {
            // A drawing that is empty shows no mistake in particular.
            if (drawing.effect().changes.empty() && rule) rule(drawing, difference);
            std::map<int, int> in_column;
            for (const Change& change : drawing.effect().changes) {
                if (++in_column[change.x] > most_in_a_column)
                    difference.extra.push_back(change.point());
            }
        };
    });
}

}  // namespace

Polyline Curve::samples() const {
    const int steps = std::max(8, static_cast<int>(top_speed * 10));
    Polyline points;
    points.reserve(static_cast<std::size_t>(steps) + 1);
    for (int i = 0; i <= steps; ++i) points.push_back(at(1.0 * i / steps));
    return points;
}

Curve ellipse_of(const Case& call) {
    const Point centre = call.point(0);
    const double a = call.integer(2);
    const double b = call.integer(3);
    const double tilt =
        call.arguments.size() > 5 ? std::atan2(call.integer(4), call.integer(5)) : 0;
    const Position axis{std::cos(tilt), std::sin(tilt)};
    constexpr double turn = 2 * std::numbers::pi;
    return {
        [=](double t) {
            const double u = a * std::cos(turn * t);
            const double v = b * std::sin(turn * t);
            return Position{centre.x + u * axis.x - v * axis.y, centre.y + u * axis.y + v * axis.x};
        },
        turn * std::max(a, b),
        [=](double x, double y) {
            const double u = (x - centre.x) * axis.x + (y - centre.y) * axis.y;
            const double v = (y - centre.y) * axis.x - (x - centre.x) * axis.y;
            return b * b * u * u + a * a * v * v - a * a * b * b;
        }};
}

Curve parabola_of(const Case& call) {
    const Point a = call.point(0);
    const Point b = call.point(2);
    const double axis = call.integer(4);
    const double span = (b.x - axis) * (b.x - axis) - (a.x - axis) * (a.x - axis);
    const double bend = span == 0 ? 0 : (b.y - a.y) / span;
    const auto height = [=](double x) {
        return a.y + bend * ((x - axis) * (x - axis) - (a.x - axis) * (a.x - axis));
    };
    const double steepest = 2 * bend * std::max(std::abs(a.x - axis), std::abs(b.x - axis));
    return {[=](double t) {
                const double x = a.x + t * (b.x - a.x);
                return Position{x, height(x)};
            },
            std::abs(b.x - a.x) * std::hypot(1, steepest),
            [=](double x, double y) { return y - height(x); }};
}

std::vector<Curve> parabolas_through_a_pixel(const Case& call) {
    const int axis = call.integer(4);
    if ((call.integer(0) - axis) * (call.integer(2) - axis) >= 0) return {};
    const Curve exact = parabola_of(call);
    const double vertex = -exact.equation(axis, 0);
    std::vector<Curve> curves;
    for (const double height : {std::floor(vertex), std::ceil(vertex)}) {
        if (std::abs(height - vertex) < 1e-9) continue;
        const auto at = [=, a = call.point(0), b = call.point(2)](double x) {
            const Point end = (x < axis) == (a.x < axis) ? a : b;
            return height +
                   (end.y - height) * (x - axis) * (x - axis) / ((end.x - axis) * (end.x - axis));
        };
        curves.push_back({[=](double t) {
                              return Position{exact.at(t).x, at(exact.at(t).x)};
                          },
                          exact.top_speed + 2, [=](double x, double y) { return y - at(x); }});
    }
    return curves;
}

Curve bezier_of(const Case& call) {
    const Point p = call.point(0);
    const Point control = call.point(2);
    const Point q = call.point(4);
    return {
        [=](double t) {
            const std::array w{(1 - t) * (1 - t), 2 * t * (1 - t), t * t};
            return Position{w[0] * p.x + w[1] * control.x + w[2] * q.x,
                            w[0] * p.y + w[1] * control.y + w[2] * q.y};
        },
        2 * std::sqrt(std::max((control - p).squared_length(), (q - control).squared_length()))};
}

std::function<std::vector<Polyline>(const Case&)> outline_of(CurveOf curve) {
    return [curve = std::move(curve)](const Case& call) {
        Curve coarse = curve(call);
        coarse.top_speed = 16;
        return std::vector<Polyline>{coarse.samples()};
    };
}

std::vector<Point> pixels_near(const Polyline& samples, double distance) {
    if (samples.empty()) return {};
    const auto [left, right] = std::ranges::minmax(samples, {}, &Position::x);
    const auto [bottom, top] = std::ranges::minmax(samples, {}, &Position::y);
    const Point corner{static_cast<int>(left.x - distance) - 2,
                       static_cast<int>(bottom.y - distance) - 2};
    const Size box{static_cast<int>(right.x + distance) + 3 - corner.x,
                   static_cast<int>(top.y + distance) + 3 - corner.y};
    std::vector<char> taken(box.area());
    std::vector<Point> pixels;
    for (const Position& sample : samples) {
        any_pixel_within(sample, distance, [&](Point p) {
            if (std::exchange(taken[box.index(p - corner)], 1) == 0) pixels.push_back(p);
            return false;
        });
    }
    return pixels;
}

Expectation curve_rule(const Curve& curve, CurveTolerance tolerance, const Rgb& ink) {
    Polyline samples = curve.samples();
    Expectation expected;
    for (const Point p : pixels_near(samples, tolerance.of_pixels))
        expected.allow(p, Shade::exactly(ink));
    expected.further = [samples = std::move(samples), tolerance](const Drawing& drawing,
                                                                 Difference& difference) {
        check_cover(samples, tolerance, drawing, difference);
    };
    return expected;
}

Mistakes gap_mistakes(int crossings) {
    return {leaving_gaps(kinds::steep_gaps, crossings).at(Clue::Loop).told_as("curve_steep_gaps"),
            leaving_gaps(kinds::curve_gaps, INT32_MAX)};
}

std::optional<Point> find_break(const Drawing& drawing, bool leaves_canvas) {
    const std::vector<Change>& changes = drawing.effect().changes;
    std::vector<bool> joined(changes.size());
    std::vector<Point> pending;
    const auto join = [&](Point p) {
        const auto change = drawing.change_at(p);
        if (!change || joined[*change]) return;
        joined[*change] = true;
        pending.push_back(p);
    };
    for (const Change& change : changes) {
        if (leaves_canvas && drawing.size().is_edge(change.point())) join(change.point());
    }
    if (pending.empty() && !changes.empty()) join(changes.front().point());
    while (!pending.empty()) {
        const Point p = pending.back();
        pending.pop_back();
        for_each_around(p, join);
    }
    const auto apart = std::find(joined.begin(), joined.end(), false);
    if (apart == joined.end()) return std::nullopt;
    return changes[static_cast<std::size_t>(apart - joined.begin())].point();
}

}  // namespace dessin
