#include "sheets/expectation.h"

#include <algorithm>
#include <cmath>

namespace dessin {

Shade Shade::blend(const Rgb& first, double a, const Rgb& second, double b, double tolerance,
                   bool saturate) {
    // Room for `float`: an ideal of 100.0001 may be computed as 99.9999, then truncated.
    const double reach = tolerance + 1e-3;
    const double darkest = saturate ? 0 : -9999;
    const double brightest = saturate ? 255 : 9999;
    Shade shade{};
    for (std::size_t k = 0; k < 3; ++k) {
        const double ideal = std::clamp(a * first[k] + b * second[k], darkest, brightest);
        shade.low[k] = static_cast<std::int16_t>(std::max(std::ceil(ideal - reach), darkest));
        shade.high[k] = static_cast<std::int16_t>(std::min(std::floor(ideal + reach), brightest));
    }
    return shade;
}

void Shade::widen(const Shade& other) {
    for (std::size_t k = 0; k < 3; ++k) {
        low[k] = std::min(low[k], other.low[k]);
        high[k] = std::max(high[k], other.high[k]);
    }
}

Drawing::Drawing(const Case& call, const Effect& effect)
    : backdrop_(*call.backdrop), effect_(effect), slots_(call.size().area()) {
    std::uint32_t slot = 0;
    for (const Change& change : effect.changes) slots_[size().index(change.point())] = ++slot;
}

void Expectation::expect(const Shade& colour) {
    for (std::size_t k = 0; k < 3; ++k) {
        results.push_back(
            {static_cast<double>(colour.low[k]), static_cast<double>(colour.high[k])});
    }
}

std::size_t case_size(const Expectation& expected) {
    // A lone pixel shows less than two, and an empty canvas shows nothing.
    if (expected.pixels.empty() && expected.results.empty()) return SIZE_MAX;
    return std::max<std::size_t>(expected.pixels.size() + expected.results.size(), 2);
}

}  // namespace dessin
