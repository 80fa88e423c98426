#pragma once

#include <cstdint>

#include "sheets/scalar.h"

namespace dessin {

// The record of one call, as the runner writes it. A slot is a place in the student's code: see
// explain/edits/sites.h.

enum class EventKind : std::int32_t {
    Site,      ///< A statement, a condition or a function begins.
    Value,     ///< An expression gave `value`.
    Stored,    ///< A cell or a small variable was given `value`.
    Declared,  ///< A variable that shows `index` numbers. `value` is 1 if it was given none.
    Changed,   ///< Number `index` of that variable became `value`.
    Cell,      ///< Number `index` of the arguments' arrays and images became `value`.
    Pixel,     ///< Pixel number `index`, which is y * width + x, got the `pack`ed colour `value`.
    Outside,   ///< The index `value`, in an array of `other` cells; -1 if neither is known.
    Unset,     ///< A read of what has no value, in the variable of slot `index`, or if 0 the heap.
    Stale,     ///< A read of number `index` of the arguments, which was `other` and is `value`.
    Narrowed,  ///< `value` became `other`, in the `type_code` that is `index`.
    Cut,       ///< From here on, only statements that are new or that go wrong are kept.
};

struct Event {
    EventKind kind;
    std::int32_t slot;
    std::int32_t depth;  ///< Of calls; 1 in the function that is graded.
    std::int32_t index = 0;
    double value = 0;
    double other = 0;
};

/// As DESSIN_TYPE gives it, in prepare/glue_text.cpp. 0 is for what is no number.
constexpr Scalar scalar_of(int type_code) {
    return {static_cast<Scalar::Kind>(type_code % 4), type_code / 4};
}

inline double pack(const int* colour) {
    const auto level = [&](int k) { return std::clamp(colour[k], 0, 255); };
    return level(0) << 16U | level(1) << 8U | level(2);
}

}  // namespace dessin
