#include <fmt/format.h>

#include "sheets/droites/exercises.h"
#include "sheets/shapes/segment.h"

namespace dessin {
namespace {

/// The coordinates allowed after `step` of `steps` along an axis that changes by `delta`.
using Advance = Range (*)(int delta, int step, int steps);

Range nearest_advance(int delta, int step, int steps) {
    return {-1.0 * floor_divide(steps - 2 * delta * step, 2 * steps),
            1.0 * floor_divide(2 * delta * step + steps, 2 * steps)};
}

void describe_wrong_point(const std::vector<Range>& wanted, const Drawing& drawing,
                          Difference& difference) {
    if (!difference.wrong_result) return;
    const std::vector<double>& got = drawing.effect().results;
    const std::size_t wrong = *std::exchange(difference.wrong_result, std::nullopt);
    difference.note =
        Message{"detail.count",
                {{"got", fmt::format("{}", got[0])}, {"wanted", fmt::format("{}", wanted[0].low)}}};
    if (wrong == 0) return;
    const std::size_t row = (wrong - 1) / 3;
    std::array<double, 3> nearest{};
    for (std::size_t k = 0; k < 3; ++k)
        nearest[k] = std::clamp(got[1 + 3 * row + k], wanted[1 + 3 * row + k].low,
                                wanted[1 + 3 * row + k].high) +
                     0.0;
    difference.note = Message{
        "detail.point",
        {{"row", row},
         {"got", fmt::format("{}", fmt::join(std::span(got).subspan(1 + 3 * row, 3), ", "))},
         {"wanted", fmt::format("{}", fmt::join(nearest, ", "))}}};
}

Rule path_3d(Advance advance, int points_lost = 0) {
    return [=](const Case& call) {
        int steps = 0;
        for (std::size_t k = 0; k < 3; ++k)
            steps = std::max(steps, std::abs(call.integer(k + 3) - call.integer(k)));
        const double count = steps + 1 - points_lost;
        Expectation expected{.results = {{count, count}}};
        for (int step = 0; step < count; ++step) {
            for (std::size_t k = 0; k < 3; ++k) {
                const Range range =
                    advance(call.integer(k + 3) - call.integer(k), step, std::max(steps, 1));
                expected.results.push_back(
                    {call.integer(k) + range.low, call.integer(k) + range.high});
            }
        }
        expected.further = [wanted = expected.results](const Drawing& drawing,
                                                       Difference& difference) {
            describe_wrong_point(wanted, drawing, difference);
        };
        return expected;
    };
}

Families path_3d_families(CaseMaker& maker) {
    Families families;
    const auto path = [&](const std::string& name, std::array<int, 3> from, std::array<int, 3> d) {
        const int rows = std::max({std::abs(d[0]), std::abs(d[1]), std::abs(d[2])}) + 3;
        add(families, name,
            maker.call({from[0], from[1], from[2], from[0] + d[0], from[1] + d[1], from[2] + d[2],
                        std::vector<int>(static_cast<std::size_t>(3 * rows))}));
    };
    constexpr int reach = 4;
    constexpr int side = 2 * reach + 1;
    for (int n = side * side * side - 1; n >= 0; --n) {
        const std::array d{n % side - reach, n / side % side - reach, n / side / side - reach};
        const std::array sizes{std::abs(d[0]), std::abs(d[1]), std::abs(d[2])};
        const auto major =
            static_cast<std::size_t>(std::ranges::max_element(sizes) - sizes.begin());
        std::string name =
            std::string(1, "xyz"[major]) + (d[major] > 0 ? "_major" : "_major_reversed");
        if (std::ranges::count(sizes, sizes[major]) > 1)
            name = sizes[major] == 0 ? "single_point" : "diagonal";
        path(name, {5, 6, 7}, d);
    }
    const auto triple = [&](int low, int high) {
        return std::array{maker.between(low, high), maker.between(low, high),
                          maker.between(low, high)};
    };
    for (int i = 0; i < 30; ++i) {
        const auto from = triple(-20, -1);
        path("negative_coordinates", from, triple(-9, 9));
        const auto start = triple(40, 90);
        path("random", start, triple(-40, 40));
    }
    return families;
}

}  // namespace

Function line_3d_function() {
    const Advance either_side = [](int delta, int step, int steps) {
        return Range{1.0 * floor_divide(delta * step, steps),
                     -1.0 * floor_divide(-delta * step, steps)};
    };
    const Advance toward_start = [](int delta, int step, int steps) {
        const int whole = delta * step / steps;
        return Range{1.0 * whole, 1.0 * whole};
    };
    const Advance downward = [](int delta, int step, int steps) {
        const double whole = floor_divide(delta * step, steps);
        return Range{whole, whole};
    };
    return {.exercise = "D.4",
            .signature = parse_signature(
                "int line_3d(int x0, int y0, int z0, int x1, int y1, int z1, int out[][3])"),
            .points = 5,
            .families = path_3d_families,
            .rule = path_3d(nearest_advance),
            .mistakes = {instead(kinds::end_excluded, path_3d(nearest_advance, 1))
                             .at(Clue::StrictLoop)
                             .told_as("count_short"),
                         instead(kinds::truncated, path_3d(toward_start)),
                         instead(kinds::truncated, path_3d(downward)),
                         instead(kinds::not_nearest, path_3d(either_side)),
                         swapping(kinds::order_reversed, {{0, 3}, {1, 4}, {2, 5}})},
            .steps = {{{"x_major"}}}};
}

}  // namespace dessin
