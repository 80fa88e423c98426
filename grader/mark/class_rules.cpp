#include "mark/class_rules.h"

#include <algorithm>
#include <cmath>

namespace dessin {

double MarkRounding::apply(double mark, double max_score) const {
    if (step == 0 || mark >= max_score) return std::min(mark, max_score);
    // 14.3 / 0.1 is not quite 143.
    const double steps = std::round(mark / step * 1e6) / 1e6;
    const double whole = direction == Direction::Up     ? std::ceil(steps)
                         : direction == Direction::Down ? std::floor(steps)
                                                        : std::round(steps);
    return std::min(std::round(whole * step * 1e6) / 1e6, max_score);
}

}  // namespace dessin
