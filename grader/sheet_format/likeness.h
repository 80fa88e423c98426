// Turns what solutions did into the set of right answers.

#pragma once

#include <set>

#include "sheets/expectation.h"

namespace dessin {

enum class Likeness {
    Solution,  ///< The same as one of them.
    Between,   ///< Each pixel and each result lies between theirs.
    Area,      ///< The same, but on the shape's border and just outside it.
    Curve      ///< Never more than a pixel away, either way, and with no gap.
};

constexpr std::array<const char*, 4> likeness_names{"solution", "between", "area", "curve"};

struct Tolerance {
    double levels = 0;  ///< For a colour; for a result, in its own units.
    double relative = 1e-5;
    std::set<std::size_t> exact =
        {};  ///< The results that `levels` does not apply to, such as sizes.
    bool checks_tidiness = false;
};

Expectation like(const std::vector<Effect>& effects, const Case& call, Likeness likeness,
                 const Tolerance& tolerance);

}  // namespace dessin
