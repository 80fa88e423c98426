#include "sheet_format/likeness.h"

#include <cmath>
#include <map>

#include "sheets/shapes/curve.h"

namespace dessin {
namespace {

Shade near_colour(const Rgb& colour, double tolerance) {
    const int reach = static_cast<int>(tolerance + 1e-3);
    Shade shade{};
    for (std::size_t k = 0; k < 3; ++k) {
        shade.low[k] = static_cast<std::int16_t>(colour[k] - reach);
        shade.high[k] = static_cast<std::int16_t>(colour[k] + reach);
    }
    return shade;
}

Expectation like_one(const Effect& effect, const Tolerance& tolerance) {
    Expectation expected;
    expected.pixels.reserve(effect.changes.size());
    expected.results.reserve(effect.results.size());
    for (const Change& change : effect.changes)
        expected.require(change.point(), near_colour(change.colour(), tolerance.levels));
    for (const double result : effect.results) {
        // Enough for the rounding of a `float`, but always less than 1.
        const double room = std::min(tolerance.relative * std::max(1.0, std::abs(result)), 0.4);
        const double reach =
            room + (tolerance.exact.contains(expected.results.size()) ? 0 : tolerance.levels);
        expected.results.push_back({result - reach, result + reach});
    }
    for (const std::size_t i : effect.unset) expected.results[i] = {-HUGE_VAL, HUGE_VAL};
    return expected;
}

Expectation between(const std::vector<Effect>& effects, const Tolerance& tolerance) {
    Expectation all{.results = like_one(effects[0], tolerance).results};
    std::map<Point, std::pair<Shade, std::size_t>> shades;
    for (const Effect& effect : effects) {
        const Expectation one = like_one(effect, tolerance);
        for (const Demand& demand : one.pixels) {
            auto& [shade, count] = shades.try_emplace(demand.at, demand.shade, 0).first->second;
            shade.widen(demand.shade);
            ++count;
        }
        for (std::size_t i = 0; i < one.results.size() && one.results.size() == all.results.size();
             ++i)
            all.results[i] = {std::min(all.results[i].low, one.results[i].low),
                              std::max(all.results[i].high, one.results[i].high)};
    }
    for (const auto& [p, seen] : shades) {
        all.pixels.push_back(
            {seen.second == effects.size() ? Need::Required : Need::Allowed, seen.first, p});
    }
    return all;
}

/// Nothing is known of a shape past the edge of the canvas, where it may come within a pixel.
void allow_beside(Expectation& expected, const Drawing& own, const Case& call) {
    const Size size = call.size();
    const bool may_leave =
        expected.pixels.empty() || std::ranges::any_of(expected.pixels, [&](const Demand& one) {
            return size.is_edge(one.at);
        });
    std::map<Point, Shade> beside;
    for (const Demand& demand : expected.pixels) {
        for_each_around(demand.at, [&](Point p) {
            if (size.contains(p) && !own.lit(p))
                beside.try_emplace(p, demand.shade).first->second.widen(demand.shade);
        });
    }
    const Shade any{{0, 0, 0}, {255, 255, 255}};
    for_each_point(size, [&](Point p) {
        if (may_leave && size.is_edge(p) && !own.lit(p)) beside.try_emplace(p, any);
    });
    for (const auto& [p, shade] : beside) expected.allow(p, shade);
}

void loosen_area(Expectation& expected, const Effect& effect, const Case& call) {
    const Drawing own(call, effect);
    for (Demand& demand : expected.pixels) {
        for (const Point step : {Point{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
            if (!own.lit(demand.at + step)) demand.need = Need::Allowed;
        }
    }
    allow_beside(expected, own, call);
}

void loosen_curve(Expectation& expected, const Effect& effect, const Case& call) {
    const Drawing own(call, effect);
    std::vector<Point> inner;
    for (Demand& demand : expected.pixels) {
        demand.need = Need::Allowed;
        if (!call.size().is_edge(demand.at)) inner.push_back(demand.at);
    }
    const bool leaves = inner.size() < effect.changes.size() || inner.empty();
    const bool joined = !find_break(own, leaves);
    allow_beside(expected, own, call);
    expected.further = [=](const Drawing& drawing, Difference& difference) {
        for (const Point p : inner) {
            bool served = false;
            for_each_around(p, [&](Point beside) { served = served || drawing.lit(beside); });
            if (!served) difference.missing.push_back(p);
        }
        if (const auto apart =
                joined && difference.none() ? find_break(drawing, leaves) : std::nullopt)
            difference.note = Message{"detail.broken", {{"x", apart->x}, {"y", apart->y}}};
    };
}

/// A pixel that the solution left alone may be within the tolerance too.
void forgive_faint(Expectation& expected, const Case& call, double tolerance) {
    expected.further = [=, rest = expected.further, backdrop = call.backdrop](
                           const Drawing& drawing, Difference& difference) {
        std::erase_if(difference.extra, [&](Point p) {
            return near_colour((*backdrop)[p], tolerance).admits(drawing.colour(p));
        });
        if (rest) rest(drawing, difference);
    };
}

/// What the solution does with memory and files is allowed too.
void require_tidiness(Expectation& expected, const Effect& solution) {
    expected.further =
        [may_leak = solution.leaked > 0, may_leave_open = solution.leaves_a_file_open,
         may_append = solution.appends_to_its_output, may_share = solution.shared_input.has_value(),
         rest = expected.further](const Drawing& drawing, Difference& difference) {
            const Effect& effect = drawing.effect();
            if (rest) rest(drawing, difference);
            if (effect.appends_to_its_output && !may_append)
                difference.note = Message{"detail.result.appended_file"};
            if (effect.leaves_a_file_open && !may_leave_open)
                difference.note = Message{"detail.result.unclosed_file"};
            if (effect.leaked > 0 && !may_leak)
                difference.note = Message{"detail.result.leak", {{"count", effect.leaked}}};
            if (effect.shared_input && !may_share)
                difference.note = Message{"detail.result.shared"};
        };
}

}  // namespace

Expectation like(const std::vector<Effect>& effects, const Case& call, Likeness likeness,
                 const Tolerance& tolerance) {
    std::vector<Expectation> answers;
    for (const Effect& effect :
         std::span(effects).first(likeness == Likeness::Between ? 1 : effects.size())) {
        Expectation& one =
            answers.emplace_back(likeness == Likeness::Between ? between(effects, tolerance)
                                                               : like_one(effect, tolerance));
        if (likeness == Likeness::Area) loosen_area(one, effect, call);
        if (likeness == Likeness::Curve) loosen_curve(one, effect, call);
        if (tolerance.levels >= 1) forgive_faint(one, call, tolerance.levels);
        if (tolerance.checks_tidiness) require_tidiness(one, effect);
    }
    Expectation first = std::move(answers[0]);
    answers.erase(answers.begin());
    first.alternatives = std::move(answers);
    return first;
}

}  // namespace dessin
