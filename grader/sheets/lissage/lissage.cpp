#include "reference/sequels.h"
#include "sheets/figure_colours.h"
#include "sheets/lissage/exercises.h"
#include "sheets/shapes/conics.h"
#include "sheets/shapes/segment.h"
#include "sheets/shapes/two_pixel.h"

namespace dessin {
namespace {

Function smooth_segment_function(std::string exercise, const std::string& name) {
    Function function = segment_function(std::move(exercise), name, 3);
    function.families = [](CaseMaker& maker) { return segment_families(maker, any_direction, 10); };
    // The other models of a segment replace its rule, or its colours, with a plain line's.
    std::erase_if(function.mistakes, [](const Mistake& one) {
        return !code_of(one.kind).ends_with("_ignored") && one.kind != kinds::end_excluded;
    });
    return smoothed(std::move(function), smooth_segment_rule);
}

Function smooth_conic_function(Function function, std::string exercise, double points,
                               const CurveOf& curve,
                               std::vector<Curve> (*others)(const Case&) = nullptr) {
    function.exercise = std::move(exercise);
    function.points = points;
    function.mistakes.push_back(editing(kinds::curve_gaps, [](const Case&, Expectation& expected) {
        for (Demand& demand : expected.pixels) demand.need = Need::Allowed;
        expected.further = nullptr;
    }));
    return smoothed(std::move(function), [=](const Case& call, Smoothing smoothing) {
        Expectation expected = smooth_curve_rule(call, curve(call), smoothing);
        for (const Curve& other : others != nullptr ? others(call) : std::vector<Curve>())
            expected.alternatives.push_back(smooth_curve_rule(call, other, smoothing));
        return expected;
    });
}

void draw_reduced_ring() {
    constexpr int n = 48;
    constexpr int m = 4;
    std::vector<int> bits;
    for_each_point({n, n}, [&](Point p) {
        const int distance2 = Point{2 * p.x - n + 1, 2 * p.y - n + 1}.squared_length();
        bits.push_back(distance2 < 42 * 42 && distance2 > 26 * 26 &&
                               (p.x < 30 || std::abs(2 * p.y - n + 1) > 14)
                           ? 1
                           : 0);
        if (bits.back() != 0) put_pixel(p.x + 2, p.y + 2, figure_colours::white);
    });
    std::vector<int> levels(bits.size() / m / m);
    reduce_glyph(n, m, bits.data(), levels.data());
    auto level = levels.begin();
    for_each_point({n / m, n / m}, [&](Point p) {
        const rgb grey{*level, *level, *level};
        fill_rectangle(54 + m * p.x, 2 + m * p.y, 53 + m * p.x + m, 1 + m * p.y + m, grey);
        ++level;
    });
}

std::vector<Figure> lissage_figures() {
    using namespace figure_colours;
    return {{"smooth_strokes",
             {105, 61},
             as_rgb(white),
             [] {
                 for (int i = 0; i < 4; ++i)
                     (i % 2 == 0 ? draw_line_wu : bresenham_smooth)(3, 3 + 3 * i, 36 - 8 * i,
                                                                    10 + 16 * i, black);
                 draw_ellipse_smooth(58, 47, 18, 10, red);
                 draw_rotated_ellipse_smooth(56, 18, 17, 7, 1, 2, blue);
                 draw_parabola_smooth(79, 28, 102, 57, 88, black);
             }},
            {"ten_greys",
             {90, 36},
             as_rgb(black),
             [] {
                 for_each_point({30, 12}, [](Point p) {
                     dither_pixel(p.x, p.y, p.x / 3, 4 - p.y / 3, white);
                 });
             }},
            {"reduced_glyph", {104, 52}, as_rgb(black), draw_reduced_ring},
            {"fills", {84, 36}, as_rgb(black), [] {
                 for (const int x : {21, 62})
                     draw_rotated_ellipse_smooth(x, 18, 18, 11, 1, 3, white);
                 flood_fill(21, 18, white);
                 fill_smooth(62, 18, white);
             }}};
}

}  // namespace

Sheet lissage_sheet() {
    Function from_the_error = smooth_segment_function("L.2", "bresenham_smooth");
    from_the_error.forbidden_calls = {"draw_line_wu"};
    from_the_error.hints["any"] = {"hint.error_from_zero"};
    Sheet sheet = sequel(
        "lissage",
        {smooth_segment_function("L.1", "draw_line_wu"), std::move(from_the_error),
         smooth_conic_function(ellipse_function("draw_ellipse_smooth"), "L.3", 2.5, ellipse_of),
         smooth_conic_function(rotated_ellipse_function("draw_rotated_ellipse_smooth"), "L.4", 2,
                               ellipse_of),
         smooth_conic_function(parabola_function("draw_parabola_smooth"), "L.5", 2, parabola_of,
                               parabolas_through_a_pixel),
         dither_function(), glyph_function(), flood_fill_function(), smooth_fill_function()},
        lissage_figures());
    sheet.helpers["blend"] =
        "void blend(int x, int y, double i, rgb c) { mix_pixel(x, y, i, 1 - i, c); }";
    sheet.sitting = {"L.1", "L.2", "L.3"};
    return sheet;
}

}  // namespace dessin
