// Turns what solutions did into the set of right answers.

#pragma once

#include "sheets/expectation.h"

namespace dessin {

enum class Likeness {
    Solution,  ///< The same as one of them.
    Between,   ///< Each pixel and each result lies between theirs.
    Area,      ///< The same, but on the shape's border and just outside it.
    Curve      ///< Never more than a pixel away, either way, and with no gap.
};

constexpr std::array<const char*, 4> likeness_names{"solution", "between", "area", "curve"};

/// `tolerance` is in levels for a colour, and in its own units for a result.
Expectation like(const std::vector<Effect>& effects, const Case& call, Likeness likeness,
                 double tolerance);

}  // namespace dessin
