#pragma once

#include <algorithm>
#include <cmath>

namespace dessin {

/// One of C's arithmetic types.
struct Scalar {
    enum class Kind { Signed, Unsigned, Truth, Real };

    Kind kind = Kind::Signed;
    int bytes = 4;

    bool operator==(const Scalar&) const = default;
    bool is_real() const { return kind == Kind::Real; }
    /// Only whole numbers are bounded.
    double highest() const {
        if (kind == Kind::Truth) return 1;
        return is_real() ? HUGE_VAL : std::exp2(8 * bytes - (kind == Kind::Signed ? 1 : 0)) - 1;
    }
    double lowest() const { return kind == Kind::Signed || is_real() ? -highest() - 1 : 0; }
    /// The nearest value that it holds.
    double held(double value) const {
        if (is_real()) return bytes == 4 ? static_cast<float>(value) : value;
        return std::clamp(std::round(value), lowest(), highest()) + 0.0;
    }
};

}  // namespace dessin
