#include "reference/sequels.h"
#include "sheets/droites/exercises.h"
#include "sheets/figure_colours.h"
#include "sheets/shapes/segment.h"

namespace dessin {
namespace {

/// The pixels of columns x0..x1 whose vy·x − vx·y − mu passes `within(that, vx)`.
Rule strip_where(bool (*within)(int, int)) {
    return [=](const Case& call) {
        const Point v = call.point(2) - call.point(0);
        Expectation expected;
        for (int x = call.integer(0); x <= call.integer(2); ++x) {
            const int near = (v.y * x - call.integer(4)) / v.x;
            for (int y = near - 2; y <= near + 2; ++y) {
                if (within(v.y * x - v.x * y - call.integer(4), v.x))
                    expected.require({x, y}, Shade::exactly(call.ink()));
            }
        }
        return expected;
    };
}

int offset_through_start(const Case& call) {
    const Point v = call.point(2) - call.point(0);
    return v.y * call.integer(0) - v.x * call.integer(1);
}

Families naive_families(CaseMaker& maker) {
    Families families;
    const auto line = [&](const std::string& name, Point from, Point v, int shift) {
        Case call = maker.draw({from.x, from.y, from.x + v.x, from.y + v.y, 0});
        call.integer(4) = offset_through_start(call) + shift;
        add(families, name, std::move(call));
    };
    for (int vx = 1; vx <= 16; ++vx) {
        for (int vy = 1; vy < vx; ++vy) {
            line("rounded_down", {2, 1}, {vx, vy}, 0);
            line("centred", {2, 1}, {vx, vy}, -(vx / 2));
            line("other_offsets", {2, 4}, {vx, vy}, maker.between(-3 * vx, 3 * vx));
        }
        line("horizontal", {2, 2}, {vx, 0}, maker.between(-vx, vx));
        line("diagonal", {2, 2}, {vx, vx}, maker.between(-vx, vx));
    }
    for (const Side& side : sides_of(maker.size())) {
        for (const int shift : {0, -4, 3})
            line(side.family, side.at(0) - Point{5, 2}, {9, 4}, shift);
        line("outside", side.at(9), {5, 2}, 0);
    }
    line("larger_than_canvas", {-60, -20}, {170, 71}, -85);
    for (int i = 0; i < 40; ++i) {
        const Point from = maker.anywhere(6);
        const int vx = maker.between(1, 30);
        line("random", from, {vx, maker.between(0, vx)}, maker.between(-vx, vx));
    }
    return families;
}

Function naive_line_function() {
    return in_integers(
        {.exercise = "D.1",
         .signature =
             parse_signature("void draw_naive_line(int x0, int y0, int x1, int y1, int mu, rgb c)"),
         .points = 5,
         .families = naive_families,
         .rule = strip_where([](int value, int vx) { return value >= 0 && value < vx; }),
         .mistakes = with_axis_mistakes({
             instead(kinds::strip_bounds,
                     strip_where([](int value, int vx) { return value >= 0 && value <= vx; })),
             instead(kinds::strip_bounds,
                     strip_where([](int value, int vx) { return value > 0 && value <= vx; })),
             instead(kinds::strip_bounds,
                     strip_where([](int value, int vx) { return value > 0 && value < vx; })),
             editing(kinds::truncated,
                     [](const Case& call, Expectation& expected) {
                         const Point v = call.point(2) - call.point(0);
                         for (Demand& demand : expected.pixels)
                             demand.at.y = (v.y * demand.at.x - call.integer(4)) / v.x;
                     })
                 .at(Clue::Division)
                 .told_as("quotient_toward_zero"),
             with_arguments(kinds::offset_ignored,
                            [](Case& call) { call.integer(4) = offset_through_start(call); }),
             with_arguments(kinds::offset_ignored,
                            [](Case& call) {
                                call.integer(4) = offset_through_start(call) -
                                                  (call.integer(2) - call.integer(0)) / 2;
                            }),
             with_arguments(kinds::offset_ignored,
                            [](Case& call) { call.integer(4) = -call.integer(4); })
                 .told_as("offset_sign"),
             without_pixels(kinds::end_excluded,
                            [](const Case& call, Point p) { return p.x == call.integer(2); })
                 .at(Clue::StrictLoop),
         }),
         .ideal = ideal_segment,
         .any_ink_will_do = true,
         .steps = {{{"rounded_down"}}},
         .hints = {{"any", {"hint.height_from_offset"}}}});
}

std::vector<Figure> droites_figures() {
    using namespace figure_colours;
    return {{"naive_lines",
             {36, 24},
             as_rgb(white),
             [] {
                 draw_naive_line(2, 2, 33, 13, 11 * 2 - 31 * 2, blue);
                 draw_naive_line(2, 10, 33, 21, 11 * 2 - 31 * 10 - 15, red);
             }},
            {"thick_lines", {70, 47}, as_rgb(white), [] {
                 for (int thickness = 1; thickness <= 5; ++thickness) {
                     draw_thick_line(3, 8 * thickness - 6, 40, 8 * thickness - 1 + thickness / 2,
                                     thickness, blue);
                 }
                 draw_thick_line(48, 3, 56, 40, 2, red);
                 draw_thick_line(66, 3, 62, 40, 5, red);
             }}};
}

}  // namespace

Sheet droites_sheet() {
    Sheet sheet = sequel(
        "droites",
        {naive_line_function(), in_integers(segment_function("D.2", "draw_arithmetic_line", 5)),
         thick_line_function(), line_3d_function()},
        droites_figures());
    sheet.helpers["floor_div"] =
        "int floor_div(int a, int b) { return a / b - (a % b != 0 && (a < 0) != (b < 0)); }";
    sheet.sitting = {"D.1", "D.2"};
    return sheet;
}

}  // namespace dessin
