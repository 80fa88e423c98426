#pragma once

#include "sheet_format/formula.h"
#include "sheet_format/text_template.h"
#include "sheets/expectation.h"

namespace dessin {

/// What a parameter stands for. Of an array, it is what its elements stand for.
enum class Role {
    X,
    Y,
    Points,
    Radius,
    Count,
    Colour,
    Weight,
    Value,
    Level,
    Width,
    Height,
    Column,
    Row,
    Freed,
    Output,
    Changed
};

constexpr std::array<const char*, 16> role_names{
    "x",     "y",     "points", "radius", "count", "colour", "weight", "value",
    "level", "width", "height", "column", "row",   "freed",  "output", "changed"};

/// A side of the images, or a place in them.
inline bool is_of_image(Role role) {
    return role >= Role::Width && role <= Role::Row;
}

inline bool is_coordinate(Role role) {
    return role <= Role::Points;
}

/// What a role's numbers are drawn from, unless the author says otherwise.
inline Range usual_range(Role role) {
    if (role == Role::Radius) return {0, 40};
    if (role == Role::Count) return {1, 12};
    if (role == Role::Weight) return {0, 1};
    if (role == Role::Level) return {0, 255};
    if (is_of_image(role)) return {role <= Role::Height ? 1.0 : 0.0, 100};
    return {-20, 20};
}

struct Part {
    Role role = Role::Value;
    std::optional<Range> range = {};
    Formula length = {};  ///< Of an array.
    Formula height = {};  ///< With `width`, of an image that does not hold its sizes.
    Formula width = {};
    bool has_other_size = false;
    std::vector<double> maxima = {};  ///< The highest levels to try, besides the usual one.
    std::vector<double> states = {};  ///< All that an element may hold, if it is only a few values.
    std::vector<TextTemplate> texts = {};
    std::vector<TextTemplate> refused = {};
};

/// The calls that a function may be given.
struct Domain {
    Signature signature;
    std::vector<Part> parts;  ///< One for each parameter.
    std::vector<Formula> preconditions = {};
    std::vector<double> values = {};  ///< Thresholds that test cases should include.
    std::shared_ptr<const std::vector<Picture>> pictures = {};

    std::size_t most_cases = SIZE_MAX;    ///< In a family.
    std::optional<Size> fixed_size = {};  ///< Of its first image, if no parameter gives it.
    bool clips = true;                    ///< A shape may leave the canvas.

    /// Makes each text from the call's other inputs. `choose` picks one of so many alternatives.
    void fill_texts(std::vector<Value>& arguments,
                    const std::function<std::size_t(std::size_t)>& choose) const;

    /// Whether its numbers are in their ranges and meet the preconditions.
    bool admits(const std::vector<Value>& arguments) const;
    /// Whether a point of the call, or a radius around one, lies off the canvas.
    bool reaches_outside(const Case& call) const;
};

constexpr std::size_t longest_array = 10000;
/// In an image of a fixed size.
constexpr std::size_t most_fixed_numbers = 3'200'000;

/// The families that the roles call for. None holds a call that the domain does not admit.
Families families_by_role(const Domain& domain, CaseMaker& maker);

}  // namespace dessin
