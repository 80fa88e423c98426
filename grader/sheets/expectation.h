#pragma once

#include <algorithm>
#include <functional>
#include <span>

#include "sheets/case.h"
#include "support/message.h"

namespace dessin {

/// The colours accepted for a pixel: a range for each channel.
struct Shade {
    std::array<std::int16_t, 3> low;
    std::array<std::int16_t, 3> high;

    static Shade exactly(const Rgb& colour) {
        const std::array levels{static_cast<std::int16_t>(colour[0]),
                                static_cast<std::int16_t>(colour[1]),
                                static_cast<std::int16_t>(colour[2])};
        return {levels, levels};
    }
    /// Within `tolerance` levels of `a * first + b * second`, saturated unless told otherwise.
    static Shade blend(const Rgb& first, double a, const Rgb& second, double b, double tolerance,
                       bool saturate = true);
    bool admits(const Rgb& colour) const {
        for (std::size_t k = 0; k < 3; ++k) {
            if (colour[k] < low[k] || colour[k] > high[k]) return false;
        }
        return true;
    }
    Rgb low_colour() const { return {low[0], low[1], low[2]}; }
    Rgb middle() const {
        return {(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2};
    }
    void widen(const Shade& other);
};

enum class Need : std::uint8_t { Required, OneOf, Allowed };

struct Demand {
    Need need;
    Shade shade;
    Point at;
    Point other = {};  ///< With OneOf: exactly one of `at` and `other` is lit.
};

struct Range {
    double low;
    double high;

    bool holds(double value) const { return value >= low && value <= high; }
};

/// The canvas after a call.
class Drawing {
public:
    Drawing(const Case& call, const Effect& effect);

    Size size() const { return backdrop_.size(); }
    const Effect& effect() const { return effect_; }
    /// The pixel's place in the list of changes, if it changed.
    std::optional<std::size_t> change_at(Point p) const {
        const std::uint32_t slot = size().contains(p) ? slots_[size().index(p)] : 0;
        return slot == 0 ? std::nullopt : std::optional<std::size_t>(slot - 1);
    }
    bool lit(Point p) const { return change_at(p).has_value(); }
    Rgb colour(Point p) const {
        const auto change = change_at(p);
        return change ? effect_.changes[*change].colour() : backdrop_[p];
    }

private:
    const Canvas& backdrop_;
    const Effect& effect_;
    std::vector<std::uint32_t> slots_;
};

struct Difference {
    std::vector<Point> missing;
    std::vector<Point> extra;
    std::vector<Point> wrong_colour;
    std::optional<std::size_t> wrong_result;
    std::optional<Message> note;  ///< A fault that is not one of pixels.

    std::size_t pixel_count() const { return missing.size() + extra.size() + wrong_colour.size(); }
    bool none() const { return pixel_count() == 0 && !wrong_result && !note; }
};

/// The set of right answers to one case. Pixels may lie off the canvas; no other pixel may change.
struct Expectation {
    std::vector<Demand> pixels = {};
    std::vector<Range> results = {};
    /// What sets cannot say, such as that a curve is connected.
    std::function<void(const Drawing&, Difference&)> further = {};
    std::vector<Expectation> alternatives = {};  ///< Meeting any one of these is right too.

    void require(Point at, const Shade& shade) { pixels.push_back({Need::Required, shade, at}); }
    void allow(Point at, const Shade& shade) { pixels.push_back({Need::Allowed, shade, at}); }
    void expect(const Shade& colour);
    /// Whether a pixel that it names lies outside; with `Allowed`, even one that may be left out.
    bool leaves(Size canvas, Need weakest = Need::Allowed) const {
        return std::ranges::any_of(pixels, [&](const Demand& demand) {
            return demand.need <= weakest && !canvas.contains(demand.at);
        });
    }
};

/// Written from the geometry alone, so that a rule and the reference check each other.
using Rule = std::function<Expectation(const Case&)>;

/// For choosing the smallest failing call: how much there is to look at.
std::size_t case_size(const Expectation& expected);

}  // namespace dessin
