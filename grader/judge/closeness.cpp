#include "judge/closeness.h"

#include <cmath>

#include "judge/compare.h"
#include "sheets/reference_call.h"

namespace dessin {
namespace {

/// Whether the point is beside a lit pixel, or on the edge, beyond which one may lie.
bool touches(const Drawing& drawing, Point p) {
    bool found = drawing.size().is_edge(p);
    for_each_around(p, [&](Point beside) { found = found || drawing.lit(beside); });
    return found;
}

bool has_near_shape(const Trial& trial, const Difference& difference, const Effect& reference) {
    const Drawing own(*trial.call, *trial.effect);
    const Drawing right(*trial.call, reference);
    return std::ranges::all_of(difference.extra, [&](Point p) { return touches(right, p); }) &&
           std::ranges::all_of(difference.missing, [&](Point p) { return touches(own, p); });
}

bool has_near_values(const Trial& trial, const Difference& difference, const Effect& reference) {
    constexpr int levels = 4;
    const Drawing own(*trial.call, *trial.effect);
    const Drawing right(*trial.call, reference);
    return std::ranges::all_of(
               difference.wrong_colour,
               [&](Point p) {
                   return Shade::blend(right.colour(p), 1, {}, 0, levels).admits(own.colour(p));
               }) &&
           std::ranges::equal(trial.effect->results, reference.results, [](double a, double b) {
               return std::abs(a - b) <= (b == std::floor(b) ? 2 : 0) + std::abs(b) / 100;
           });
}

bool every_failure(
    const Attempt& attempt,
    const std::function<bool(const Trial&, const Difference&, const Effect&)>& test) {
    return !attempt.has_fault() && !attempt.is_idle() && !attempt.book().function->prints &&
           std::ranges::all_of(attempt.trials(), [&](const Trial& trial) {
               return !attempt.counts(trial.family) || trial.passed() ||
                      (!trial.effect->modified_input && !trial.effect->is_untidy() &&
                       test(trial, compare(*trial.expected, *trial.call, *trial.effect),
                            call_reference(*attempt.book().function, *trial.call)));
           });
}

}  // namespace

bool is_within_a_pixel(const Attempt& attempt) {
    const auto has_levels = [](const Parameter& one) {
        return one.is_image() && one.is_output() &&
               one.form->leaves[0].scalar.kind <= Scalar::Kind::Unsigned;
    };
    if (std::ranges::any_of(attempt.book().function->signature.parameters, has_levels)) {
        return every_failure(
            attempt, [](const Trial& trial, const Difference&, const Effect& reference) {
                return std::ranges::equal(trial.effect->results, reference.results,
                                          [](double a, double b) { return std::abs(a - b) <= 1; });
            });
    }
    // In a function that blends, a pixel too many is a wrong colour, not a near shape.
    if (const Function& function = *attempt.book().function;
        !function.any_ink_will_do && !function.ideal)
        return false;
    bool is_a_shape = false;
    return every_failure(
               attempt,
               [&](const Trial& trial, const Difference& difference, const Effect& reference) {
                   is_a_shape = is_a_shape || reference.changes.size() >= 12;
                   return difference.wrong_colour.empty() && !difference.wrong_result &&
                          has_near_shape(trial, difference, reference);
               }) &&
           is_a_shape;
}

bool is_barely_wrong(const Attempt& attempt) {
    return every_failure(attempt, [](const auto&... seen) {
        return has_near_shape(seen...) && has_near_values(seen...);
    });
}

bool leaves_a_choice(const Casebook& book) {
    const auto is_open = [](const Expectation& expected) {
        return !expected.alternatives.empty() ||
               std::ranges::any_of(expected.results,
                                   [](const Range& range) { return range.low < range.high; }) ||
               std::ranges::any_of(expected.pixels, [](const Demand& one) {
                   return one.need != Need::Required || one.shade.low != one.shade.high;
               });
    };
    return std::ranges::any_of(book.expectations, [&](const auto& family) {
        return std::ranges::any_of(family, is_open);
    });
}

bool leaves_a_whole_level(const Casebook& book) {
    const auto is_wide = [](const Range& range) { return range.high - range.low >= 1; };
    return std::ranges::any_of(book.expectations, [&](const auto& family) {
        return std::ranges::any_of(family, [&](const Expectation& one) {
            return std::ranges::any_of(one.results, is_wide);
        });
    });
}

}  // namespace dessin
