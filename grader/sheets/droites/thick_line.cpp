#include "sheets/droites/exercises.h"
#include "sheets/shapes/segment.h"

namespace dessin {
namespace {

/// At each step, `thickness` pixels in a row, centred at most ½ from the ideal line plus
/// `halves`/2.
Expectation stack_along(const Case& call, bool along_y, int halves) {
    const int thickness = call.integer(4);
    const Shade shade = Shade::exactly(call.ink());
    Expectation expected;
    for_each_step(call.point(0), call.point(2), along_y, [&](const Step& step) {
        const auto above_by = [&](int count) {
            return step.below + (along_y ? Point{count, 0} : Point{0, count});
        };
        const int twice_top = 2 * step.remainder + step.run * (halves + thickness);
        const int top = floor_divide(twice_top, 2 * step.run);
        const bool tie = twice_top % (2 * step.run) == 0;
        for (int layer = tie ? 1 : 0; layer < thickness; ++layer)
            expected.require(above_by(top - layer), shade);
        if (tie && thickness > 0)
            expected.pixels.push_back(
                {Need::OneOf, shade, above_by(top), above_by(top - thickness)});
        return true;
    });
    return expected;
}

/// `axes` tells along which the steps may go: y if true.
Expectation stack_rule(const Case& call, const std::vector<bool>& axes) {
    std::vector<Expectation> readings;
    for (const bool along_y : axes) {
        for (const int halves : call.integer(4) % 2 == 0 ? std::vector{1, -1, 0} : std::vector{0}) {
            readings.push_back(stack_along(call, along_y, halves));
        }
    }
    Expectation expected = readings.front();
    expected.alternatives.assign(readings.begin() + 1, readings.end());
    return expected;
}

Expectation thick_rule(const Case& call) {
    const Point delta = call.point(2) - call.point(0);
    return stack_rule(call, std::abs(delta.x) == std::abs(delta.y)
                                ? std::vector{false, true}
                                : std::vector{is_steep({}, delta)});
}

Families thick_families(CaseMaker& maker) {
    Families families = segment_families(maker, any_direction, 7);
    for (Family& one : families) {
        const bool in_sweep = &one - families.data() < 12 && one.name != "single_point";
        int turn = 0;
        for (Case& call : one.cases) {
            for (std::size_t i = 0; in_sweep && i < 4; ++i) call.integer(i) += 3;
            constexpr std::array thicknesses{3, 2, 1, 5, 4};
            call.arguments.insert(call.arguments.begin() + 4,
                                  thicknesses.at(static_cast<std::size_t>(turn++ % 5)));
        }
    }
    // A point has no minor axis.
    family(families, "single_point").open = true;
    return families;
}

}  // namespace

Function thick_line_function() {
    const auto steep = [](const Case& call) { return is_steep(call.point(0), call.point(2)); };
    const auto one_sided = [=](int sign) {
        return instead(kinds::not_centred, [=](const Case& call) {
            Expectation expected = stack_along(call, steep(call), call.integer(4) * sign - sign);
            expected.alternatives = {
                stack_along(call, !steep(call), call.integer(4) * sign - sign)};
            return expected;
        });
    };
    return {
        .exercise = "D.3",
        .signature = parse_signature(
            "void draw_thick_line(int x0, int y0, int x1, int y1, int thickness, rgb c)"),
        .points = 5,
        .families = thick_families,
        .rule = thick_rule,
        .mistakes = with_axis_mistakes({
            one_sided(1),
            one_sided(-1),
            instead(kinds::stacked_on_major_axis,
                    [=](const Case& call) {
                        if (!steep(call)) return thick_rule(call);
                        Expectation expected;
                        for (const Demand& core : segment_rule(call).pixels) {
                            for (int dy = -call.integer(4) / 2; dy <= call.integer(4) / 2; ++dy) {
                                for (const Point p :
                                     {core.at, core.need == Need::OneOf ? core.other : core.at})
                                    expected.allow(p + Point{0, dy}, core.shade);
                            }
                        }
                        expected.further = [end = call.point(0)](const Drawing& drawing,
                                                                 Difference& difference) {
                            if (drawing.size().contains(end) && !drawing.lit(end))
                                difference.missing.push_back(end);
                        };
                        return expected;
                    }),
            with_arguments(kinds::thickness_off_by_one, [](Case& call) { call.integer(4) |= 1; }),
            with_arguments(kinds::thickness_off_by_one, [](Case& call) { ++call.integer(4); }),
            with_arguments(kinds::thickness_off_by_one, [](Case& call) { --call.integer(4); }),
            with_arguments(kinds::thickness_off_by_one, [](Case& call) { call.integer(4) &= ~1; }),
        }),
        .ideal = ideal_segment,
        .any_ink_will_do = true};
}

}  // namespace dessin
