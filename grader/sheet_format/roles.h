#pragma once

#include "sheet_format/formula.h"
#include "sheets/expectation.h"

namespace dessin {

/// What a parameter stands for. Of an array, it is what its elements stand for.
enum class Role { X, Y, Points, Radius, Count, Colour, Weight, Value, Output, Changed };

constexpr std::array<const char*, 10> role_names{"x",      "y",      "points", "radius", "count",
                                                 "colour", "weight", "value",  "output", "changed"};

inline bool is_coordinate(Role role) {
    return role <= Role::Points;
}

/// What a role's numbers are drawn from, unless the author says otherwise.
inline Range usual_range(Role role) {
    if (role == Role::Radius) return {0, 40};
    if (role == Role::Count) return {1, 12};
    if (role == Role::Weight) return {0, 1};
    return {-20, 20};
}

struct Part {
    Role role = Role::Value;
    std::optional<Range> range = {};
    Formula length = {};  ///< Of an array.
};

/// The calls that a function may be given.
struct Domain {
    Signature signature;
    std::vector<Part> parts;  ///< One for each parameter.
    std::vector<Formula> preconditions = {};

    /// Whether its numbers are in their ranges and meet the preconditions.
    bool admits(const std::vector<Value>& arguments) const;
    /// Whether a point of the call, or a radius around one, lies off the canvas.
    bool reaches_outside(const Case& call) const;
};

constexpr std::size_t longest_array = 10000;

/// The families that the roles call for. None holds a call that the domain does not admit.
Families families_by_role(const Domain& domain, CaseMaker& maker);

}  // namespace dessin
