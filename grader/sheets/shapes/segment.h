#pragma once

#include <cstdlib>

#include "sheets/sheet.h"

// For functions whose arguments are (x0, y0, x1, y1, ..., c).
namespace dessin {

inline int floor_divide(int numerator, int denominator) {
    return numerator / denominator - (numerator % denominator < 0 ? 1 : 0);
}

inline bool is_steep(Point from, Point to) {
    return std::abs(to.y - from.y) > std::abs(to.x - from.x);
}

/// One step of a segment along its major axis. The ideal line is `remainder / run` past `below`.
struct Step {
    Point below;
    Point above;
    int remainder;
    int run;

    Point nearest() const { return 2 * remainder <= run ? below : above; }
    bool is_tie() const { return 2 * remainder == run; }
};

/// Visits the steps from `from` to `to`, along y if `along_y`, until `visit` returns false.
template <typename Visit>
void for_each_step(Point from, Point to, bool along_y, Visit visit) {
    const auto frame = [&](Point p) { return along_y ? p.transposed() : p; };
    const Point start = frame(from);
    const Point delta = frame(to) - start;
    const int run = std::max(std::abs(delta.x), 1);
    for (int i = 0; i <= std::abs(delta.x); ++i) {
        const int rise = floor_divide(i * delta.y, run);
        const Point below = start + Point{delta.x < 0 ? -i : i, rise};
        if (!visit(Step{frame(below), frame(below + Point{0, 1}), i * delta.y - rise * run, run}))
            return;
    }
}

/// At each step of the major axis, exactly one pixel, at most one half from the ideal line.
Expectation segment_rule(const Case& call);
/// The same with a chosen axis, major or not.
Expectation segment_along(const Case& call, bool along_y);

using Direction = std::function<bool(Point delta)>;
inline bool any_direction(Point /*unused*/) {
    return true;
}

/// Every segment with |dx|, |dy| <= `reach`, then clipped, long and random ones.
Families segment_families(CaseMaker& maker, const Direction& allowed, int reach = 16);
Mistakes segment_mistakes();
std::vector<Polyline> ideal_segment(const Case& call);

/// The declaration shared by all functions that draw a plain segment.
Function segment_function(std::string exercise, const std::string& name, double points,
                          const Direction& allowed = any_direction);
Function in_integers(Function function, std::set<std::string> forbidden_calls = {});

}  // namespace dessin
