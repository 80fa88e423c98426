#pragma once

#include <map>

#include "judge/hand_part.h"
#include "mark/class_rules.h"
#include "prepare/unit.h"
#include "sheets/sheet.h"

namespace dessin {

/// Where a student's kit keeps its rubric, and with it its sheet.
constexpr const char* kit_rubric = ".dessin/rubric.json";

constexpr double most_when_wrong = 0.9;

/// What is left of a function's points when its failures are all accounted for.
struct Shares {
    double near_miss = 0.9;
    double slip = 0.75;
    double mistake = 0.6;
    double method = 0.2;  ///< A right result, by reals where only integers are allowed.

    bool operator==(const Shares&) const = default;
};

/// What counts, and for how much. docs/formats.md describes its file.
struct Rubric {
    const Sheet* sheet = nullptr;
    std::map<std::string, double> points;  ///< By function; one that is absent is not graded.
    std::optional<double> scale;           ///< The full mark, if not the sum of the points.
    std::uint64_t seed = default_seed;
    WantedNames names;
    Shares shares;
    bool charges_repeats = false;  ///< A slip that is written in two functions costs in both.

    std::vector<HandPart> by_hand;
    VersionRule version_rule = VersionRule::BySource;
    MarkRounding rounding;

    /// Of the functions, before the scale.
    double max_points() const;
    double hand_points() const;
    double max_score() const { return scale.value_or(max_points() + hand_points()); }
    /// The most that the grader can give by itself.
    double max_automatic_score() const;

    /// Keeps only these functions or exercises, unscaled. Throws an InputError on an unknown name.
    void restrict_to(const std::vector<std::string>& chosen);
};

/// To hundredths, and down, so that a function that fails never shows full points.
double round_down(double points);

Rubric default_rubric(const Sheet& sheet);

/// `asked` may be null: the rubric's own is then used. Throws an InputError that names the
/// key at fault.
Rubric parse_rubric(std::string_view bytes, const std::string& path, const Sheet* asked);

/// A complete file, which parse_rubric reads back as the same rubric.
std::string write_rubric(const Rubric& rubric);

}  // namespace dessin
