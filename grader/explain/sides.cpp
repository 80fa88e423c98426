#include "explain/sides.h"

#include <cmath>

#include "judge/compare.h"

namespace dessin {
namespace {

bool encloses(const Polyline& outline, Point p) {
    bool inside = false;
    for (std::size_t i = 1; i < outline.size(); ++i) {
        const Position a = outline[i - 1];
        const Position b = outline[i];
        if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) * (b.x - a.x) / (b.y - a.y))
            inside = !inside;
    }
    return inside;
}

bool is_closed(const std::vector<Polyline>& ideal) {
    return ideal.size() == 1 && ideal[0].size() > 3 &&
           std::abs(ideal[0].front().x - ideal[0].back().x) +
                   std::abs(ideal[0].front().y - ideal[0].back().y) <
               1e-6;
}

}  // namespace

Message describe_near_shape(const Attempt& attempt) {
    const Function& function = *attempt.book().function;
    std::set<bool> sides;
    for (const Trial& trial : attempt.trials()) {
        if (!attempt.counts(trial.family) || trial.passed()) continue;
        const auto ideal = function.ideal ? function.ideal(*trial.call) : std::vector<Polyline>();
        if (!is_closed(ideal)) return {"hint.near"};
        for (const Point p : compare(*trial.expected, *trial.call, *trial.effect).extra)
            sides.insert(encloses(ideal[0], p));
    }
    return {sides.size() != 1 ? "hint.near"
            : *sides.begin()  ? "hint.near.inside"
                              : "hint.near.outside"};
}

}  // namespace dessin
