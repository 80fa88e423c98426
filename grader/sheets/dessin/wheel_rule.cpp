#include "sheets/dessin/wheel_rule.h"

#include <algorithm>
#include <cmath>

#include "sheets/shapes/segment.h"
#include "support/distinct.h"

namespace dessin {
namespace {

/// Students round, truncate, or take 3.1416 for pi.
constexpr double end_tolerance = 1.01;

std::vector<Point> possible_ends(const Wheel& wheel, double angle, int direction) {
    const Position ideal = wheel.end_of(angle, direction);
    const double reach = angle == 0 ? 0 : end_tolerance;
    std::vector<Point> ends;
    for (int y = static_cast<int>(std::ceil(ideal.y - reach)); y <= ideal.y + reach; ++y) {
        for (int x = static_cast<int>(std::ceil(ideal.x - reach)); x <= ideal.x + reach; ++x)
            ends.push_back({x, y});
    }
    return ends;
}

/// One way to read a spoke in a drawing.
struct Trace {
    std::vector<std::size_t> covered;  ///< Sorted places in the list of changes.
    std::vector<Point> unlit;
};

[[gnu::flatten]] Trace trace(const Drawing& drawing, Point centre, Point end,
                             std::size_t most_unlit) {
    Trace found;
    found.covered.reserve(64);
    for_each_step(centre, end, is_steep(centre, end), [&](const Step& step) {
        bool satisfied = false;
        for (const Point p : {step.nearest(), step.is_tie() ? step.above : step.nearest()}) {
            const auto change = drawing.change_at(p);
            if (change && (!satisfied || step.is_tie())) found.covered.push_back(*change);
            satisfied = satisfied || change || !drawing.size().contains(p);
        }
        if (!satisfied) found.unlit.push_back(step.nearest());
        return found.unlit.size() <= most_unlit;
    });
    if (found.unlit.size() <= most_unlit) std::ranges::sort(found.covered);
    return found;
}

/// The readings of a spoke that are wholly lit, or else the nearest to that.
std::vector<Trace> best_traces(const Drawing& drawing, Point centre,
                               const std::vector<Point>& ends) {
    std::vector<Trace> best;
    for (const Point end : ends) {
        Trace one = trace(drawing, centre, end, 0);
        if (one.unlit.empty()) best.push_back(std::move(one));
    }
    if (!best.empty()) return best;
    for (const Point end : ends) best.push_back(trace(drawing, centre, end, SIZE_MAX));
    return {std::ranges::min(best, {}, [](const Trace& one) { return one.unlit.size(); })};
}

/// Looks for one reading of each spoke such that together they cover every lit pixel.
class Cover {
public:
    Cover(const std::vector<std::vector<Trace>>& spokes, std::size_t lit_count)
        : spokes_(spokes), chosen_(spokes.size()), times_covered_(lit_count) {
        for (std::size_t spoke = 0; spoke < spokes.size(); ++spoke) {
            if (spokes[spoke].size() == 1) choose(spoke, spokes[spoke][0], 1);
        }
    }

    /// When the search runs long, the student has the benefit of the doubt.
    bool exists() {
        const auto bare = std::ranges::find(times_covered_, 0);
        if (bare == times_covered_.end() || --tries_left_ < 0) return true;
        const auto pixel = static_cast<std::size_t>(bare - times_covered_.begin());
        for (std::size_t spoke = 0; spoke < spokes_.size(); ++spoke) {
            for (const Trace& one : spokes_[spoke]) {
                if (chosen_[spoke] != 0 || !std::ranges::binary_search(one.covered, pixel))
                    continue;
                choose(spoke, one, 1);
                if (exists()) return true;
                choose(spoke, one, -1);
            }
        }
        stubborn_ = pixel;
        return false;
    }

    std::size_t stubborn_pixel() const { return stubborn_; }

private:
    void choose(std::size_t spoke, const Trace& one, int times) {
        chosen_[spoke] += times;
        for (const std::size_t pixel : one.covered) times_covered_[pixel] += times;
    }

    const std::vector<std::vector<Trace>>& spokes_;
    std::vector<int> chosen_;
    std::vector<int> times_covered_;
    int tries_left_ = 300;
    std::size_t stubborn_ = 0;
};

Difference compare_wheel(const Wheel& wheel, int direction, const Drawing& drawing) {
    const auto& changes = drawing.effect().changes;
    std::vector<std::vector<Trace>> spokes;
    std::vector<bool> explained(changes.size());
    Difference difference;
    std::vector<Point>& missing = difference.missing;
    for (const double angle : wheel.angles) {
        spokes.push_back(
            best_traces(drawing, wheel.centre, possible_ends(wheel, angle, direction)));
        for (const Trace& one : spokes.back()) {
            missing.insert(missing.end(), one.unlit.begin(), one.unlit.end());
            for (const std::size_t pixel : one.covered) explained[pixel] = true;
        }
    }
    sort_distinct(missing);
    for (std::size_t pixel = 0; pixel < changes.size(); ++pixel) {
        if (!explained[pixel]) difference.extra.push_back(changes[pixel].point());
    }
    if (!difference.none()) return difference;
    Cover cover(spokes, changes.size());
    if (!cover.exists()) difference.extra.push_back(changes[cover.stubborn_pixel()].point());
    return difference;
}

}  // namespace

Position Wheel::end_of(double angle, int direction) const {
    return {centre.x + direction * radius * std::cos(angle),
            centre.y + direction * radius * std::sin(angle)};
}

Expectation wheel_rule(const Wheel& wheel, Size size) {
    const Shade shade = Shade::exactly(wheel.ink);
    Expectation expected;
    std::vector<bool> allowed(size.area());
    const auto allow = [&](Point p) {
        if (!size.contains(p) || allowed[size.index(p)]) return;
        allowed[size.index(p)] = true;
        expected.allow(p, shade);
    };
    for (const int direction : {1, -1}) {
        for (const double angle : wheel.angles) {
            for (const Point end : possible_ends(wheel, angle, direction)) {
                for_each_step(wheel.centre, end, is_steep(wheel.centre, end),
                              [&](const Step& step) {
                                  allow(step.nearest());
                                  if (step.is_tie()) allow(step.above);
                                  return true;
                              });
            }
        }
    }
    expected.further = [wheel](const Drawing& drawing, Difference& difference) {
        Difference best = compare_wheel(wheel, 1, drawing);
        if (!best.none()) {
            Difference leftward = compare_wheel(wheel, -1, drawing);
            if (leftward.pixel_count() < best.pixel_count()) best = std::move(leftward);
        }
        difference.missing = std::move(best.missing);
        difference.extra = std::move(best.extra);
    };
    return expected;
}

}  // namespace dessin
