#include <algorithm>
#include <cmath>
#include <limits>

#include "sheets/dessin/exercises.h"

namespace dessin {
namespace {

Rule clamping(double darkest, double brightest) {
    return [=](const Case& call) {
        const double x = std::clamp(call.real(0), darkest, brightest);
        if (std::abs(x) > 1e9) return Expectation{.results = {{-1e10, 1e10}}};
        const auto [low, high] = std::minmax({std::trunc(x), std::round(x)});
        return Expectation{.results = {{low, high}}};
    };
}

Families clamp_families(CaseMaker& maker) {
    Families families;
    const auto values = [&](const std::string& name, std::initializer_list<double> list) {
        for (const double x : list) add(families, name, maker.call({x}));
    };
    for (int level = 0; level <= 255; ++level) values("in_range", {1.0 * ((level + 100) % 256)});
    values("fractional", {2.25, 0.25, 0.75, 1.5, 2.5, 99.49, 127.51, 200.99, 254.25, 254.75});
    values("below_zero", {-1, -0.25, -0.5, -0.75, -1.5, -2, -255, -300.5, -70000});
    values("above_255", {256, 255.25, 255.5, 255.75, 256.5, 257, 511, 1000.5, 70000});
    values("beyond_int", {3e9, -3e9, 5e12, -5e12});
    for (int i = 0; i < 4; ++i) {
        // The farther, the rarer: a fault may lie just past a limit, or far from it.
        const double past = maker.between(1, 40 << (4 * i)) / 8.0;
        values("fractional", {maker.between(1, 25499) / 100.0});
        values("below_zero", {-past});
        values("above_255", {255 + past});
        values("beyond_int", {maker.between(3, 9000) * (i % 2 == 0 ? 1e9 : -1e9)});
    }
    return families;
}

Rule mixing(bool saturate) {
    return [=](const Case& call) {
        Expectation expected;
        expected.expect(
            mixed(call.colour(0), call.real(2), call.colour(1), call.real(3), saturate));
        return expected;
    };
}

Families mix_families(CaseMaker& maker) {
    Families families;
    for (const Weights& weights : weight_cases(maker)) {
        add(families, weights.family,
            maker.call({maker.ink(weights.brightest), maker.ink(weights.brightest), weights.alpha,
                        weights.beta, CaseMaker::unset_colour()}));
    }
    for (const std::size_t input : {0U, 1U}) {
        add(families, "result_is_input",
            maker.call({maker.ink(), maker.ink(), 0.25, 0.75, SameAs{input}}));
    }
    families.back().open = true;
    return families;
}

/// Each product is clamped before the sum, so a negative weight takes nothing away.
Expectation clamping_each_term(const Case& call) {
    Expectation expected;
    expected.expect(Shade::blend(call.colour(0), std::max(call.real(2), 0.0), call.colour(1),
                                 std::max(call.real(3), 0.0), 2));
    return expected;
}

}  // namespace

Shade mixed(const Rgb& first, double alpha, const Rgb& second, double beta, bool saturate) {
    const bool whole = alpha == std::floor(alpha) && beta == std::floor(beta);
    return Shade::blend(first, alpha, second, beta, whole ? 0 : 1, saturate);
}

std::vector<Weights> weight_cases(CaseMaker& maker) {
    std::vector<Weights> cases;
    const auto weights = [&](const std::string& name, int brightest,
                             const std::vector<std::pair<double, double>>& pairs) {
        for (int repeat = 0; repeat < 3; ++repeat) {
            for (const auto& [alpha, beta] : pairs) cases.push_back({name, alpha, beta, brightest});
        }
    };
    weights("whole_weights", 24, {{1, 0}, {0, 1}, {1, 1}, {2, 1}, {0, 0}});
    weights("blend", 255, {{0.25, 0.75}, {0.5, 0.5}, {0.9, 0.1}, {0.3, 0.2}, {0, 0.5}, {0.6, 0}});
    weights("saturation", 255, {{1, 1}, {2, 3}, {1.5, 0.75}, {30, 0}});
    weights("negative_weights", 255,
            {{1, -1}, {-1, 1}, {-1, -1}, {1.5, -0.5}, {-0.25, 1.25}, {3, -2}});
    for (int i = 0; i < 40; ++i) {
        cases.push_back(
            {"random", maker.between(-100, 150) / 100.0, maker.between(-100, 150) / 100.0, 255});
    }
    return cases;
}

Function clamp_function() {
    constexpr double none = std::numeric_limits<double>::infinity();
    return {
        .exercise = "XIII.6",
        .signature = parse_signature("int clamp(double x)"),
        .points = 0.5,
        .families = clamp_families,
        .rule = clamping(0, 255),
        .mistakes = {instead(kinds::converted_too_early,
                             [](const Case& call) {
                                 return std::abs(call.real(0)) > 1e9
                                            ? Expectation{.results = {{0, 255}}}
                                            : clamping(0, 255)(call);
                             }),
                     instead(kinds::not_saturated, clamping(-none, 255)).told_as("no_lower_bound"),
                     instead(kinds::not_saturated, clamping(0, none)).told_as("no_upper_bound"),
                     instead(kinds::not_saturated, clamping(-none, none)).as(Gravity::WrongIdea)},
        .steps = {{{"below_zero", "above_255"}, 0.7}}};
}

Function mix_function() {
    return {.exercise = "XIII.6",
            .signature =
                parse_signature("void mix(rgb c0, rgb c1, double alpha, double beta, rgb result)"),
            .points = 1,
            .families = mix_families,
            .rule = mixing(true),
            .mistakes = {instead(kinds::not_saturated, mixing(false)),
                         instead(kinds::clamped_too_early, clamping_each_term),
                         swapping(kinds::weights_swapped, {{2, 3}}),
                         with_arguments(kinds::beta_ignored,
                                        [](Case& call) { call.arguments[3] = 1 - call.real(2); }),
                         with_arguments(kinds::beta_ignored,
                                        [](Case& call) { call.arguments[3] = call.real(2); }),
                         last_channel_unset()},
            .any_level_will_do = true};
}

Mistake last_channel_unset() {
    return {kinds::channel_missing,
            [](const Case& call, const Rule& inner) {
                Expectation expected = inner(call);
                const double unset = CaseMaker::unset_colour()[2];
                expected.results.back() = {unset, unset};
                return expected;
            },
            Clue::Loop};
}

}  // namespace dessin
