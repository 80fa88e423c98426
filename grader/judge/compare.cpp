#include "judge/compare.h"

#include <algorithm>

#include "support/distinct.h"

namespace dessin {
namespace {

class PixelCheck {
public:
    PixelCheck(const Drawing& drawing, Difference& difference)
        : drawing_(drawing), difference_(difference), accounted_(drawing.effect().changes.size()) {}

    [[gnu::flatten]] void meet(const Demand& demand) {
        if (demand.need != Need::OneOf) {
            check(demand.at, demand.shade, demand.need == Need::Required);
            return;
        }
        // If either choice is off the canvas, the student may have taken that one.
        const bool both_visible =
            drawing_.size().contains(demand.at) && drawing_.size().contains(demand.other);
        const bool took_other = !drawing_.lit(demand.at) && drawing_.lit(demand.other);
        check(took_other ? demand.other : demand.at, demand.shade, both_visible);
    }

    void finish() {
        for (std::size_t i = 0; i < accounted_.size(); ++i) {
            if (accounted_[i] == 0)
                difference_.extra.push_back(drawing_.effect().changes[i].point());
        }
        sort_distinct(difference_.missing);
        sort_distinct(difference_.wrong_colour);
    }

private:
    void check(Point at, const Shade& shade, bool required) {
        if (!drawing_.size().contains(at)) return;
        const auto change = drawing_.change_at(at);
        if (change) accounted_[*change] = 1;
        if ((!change && !required) || shade.admits(drawing_.colour(at))) return;
        (change ? difference_.wrong_colour : difference_.missing).push_back(at);
    }

    const Drawing& drawing_;
    Difference& difference_;
    std::vector<char> accounted_;
};

}  // namespace

Difference compare(const Expectation& expected, const Case& call, const Effect& effect) {
    Difference difference;
    const Drawing drawing(call, effect);
    PixelCheck pixels(drawing, difference);
    for (const Demand& demand : expected.pixels) pixels.meet(demand);
    pixels.finish();
    for (std::size_t i = 0; i < expected.results.size() && !difference.wrong_result; ++i) {
        if (!expected.results[i].holds(effect.result(i))) difference.wrong_result = i;
    }
    if (expected.further) expected.further(drawing, difference);
    for (const Expectation& alternative : expected.alternatives) {
        if (difference.none()) break;
        Difference other = compare(alternative, call, effect);
        if (other.none() || other.pixel_count() < difference.pixel_count())
            difference = std::move(other);
    }
    return difference;
}

Difference compare_for_showing(const Expectation& expected, const Case& call, const Effect& effect,
                               const Effect& reference) {
    Difference difference = compare(expected, call, effect);
    const Drawing right(call, reference);
    const bool has_ties = std::ranges::count(expected.pixels, Need::OneOf, &Demand::need) > 0;
    if (has_ties || !expected.alternatives.empty() ||
        std::ranges::none_of(difference.extra, [&](Point p) { return right.lit(p); }))
        return difference;
    Expectation picture;
    for (const Change& change : reference.changes)
        picture.require(change.point(), Shade::exactly(change.colour()));
    return compare(picture, call, effect);
}

}  // namespace dessin
