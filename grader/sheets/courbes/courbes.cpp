#include <cmath>

#include "reference/sequels.h"
#include "sheets/courbes/exercises.h"
#include "sheets/figure_colours.h"
#include "sheets/shapes/conics.h"
#include "sheets/shapes/round.h"
#include "sheets/shapes/segment.h"

namespace dessin {
namespace {

// docs/measurements.md sets these beside what right algorithms reach.
constexpr CurveTolerance ellipse_tolerance{0.75, 1.03};
constexpr CurveTolerance conic_tolerance{1.1, 1.1};
/// A loop that adds 0.01 to t may never reach 1.
constexpr CurveTolerance bezier_tolerance{1.5, 1.5, 0.99};

Expectation any_ellipse_rule(const Case& call) {
    return curve_rule(ellipse_of(call), ellipse_tolerance, call.ink());
}

Expectation ellipse_rule(const Case& call) {
    Expectation expected = any_ellipse_rule(call);
    expected.further = [centre = call.point(0), cover = std::move(expected.further)](
                           const Drawing& drawing, Difference& difference) {
        cover(drawing, difference);
        for (const Change& change : drawing.effect().changes) {
            const Point p = change.point();
            for (const Point mirror :
                 {Point{2 * centre.x - p.x, p.y}, Point{p.x, 2 * centre.y - p.y}}) {
                if (!difference.none() || !drawing.size().contains(mirror) || drawing.lit(mirror))
                    continue;
                difference.missing.push_back(mirror);
                difference.note = Message{"detail.asymmetric", {{"x", p.x}, {"y", p.y}}};
            }
        }
    };
    return expected;
}

Expectation rotated_ellipse_rule(const Case& call) {
    return curve_rule(ellipse_of(call), conic_tolerance, call.ink());
}

Expectation parabola_rule(const Case& call) {
    const auto along = [&](const Curve& curve) {
        Expectation expected = curve_rule(curve, conic_tolerance, call.ink());
        for (const std::size_t end : {0U, 2U})
            expected.require(call.point(end), Shade::exactly(call.ink()));
        return expected;
    };
    Expectation expected = along(parabola_of(call));
    for (const Curve& other : parabolas_through_a_pixel(call))
        expected.alternatives.push_back(along(other));
    return expected;
}

Function plain_curve(Function function, std::string exercise, double points, Rule rule,
                     int crossings) {
    function.exercise = std::move(exercise);
    function.points = points;
    function.rule = std::move(rule);
    function.any_ink_will_do = true;
    std::ranges::move(gap_mistakes(crossings), std::back_inserter(function.mistakes));
    return function;
}

Function plain_ellipse_function() {
    Function function = ellipse_function("draw_ellipse");
    function.mistakes.insert(function.mistakes.begin(),
                             instead(kinds::not_symmetric, any_ellipse_rule));
    return plain_curve(std::move(function), "C.2", 4, ellipse_rule, 2);
}

Function plain_parabola_function() {
    Function function = parabola_function("draw_parabola");
    function.mistakes.push_back(
        editing(kinds::end_excluded, [](const Case&, Expectation& expected) {
            for (Demand& demand : expected.pixels) demand.need = Need::Allowed;
        }).at(Clue::StrictLoop));
    return plain_curve(std::move(function), "C.4", 3, parabola_rule, 1);
}

/// `weights(t)` are those of p, ctrl and q.
Rule weighing(std::array<double, 3> (*weights)(double)) {
    return [=](const Case& call) {
        Expectation expected;
        for (std::size_t k = 0; k < 2; ++k) {
            double value = 0;
            double magnitude = 1;
            for (std::size_t i = 0; i < 3; ++i) {
                const double coordinate = std::get<std::vector<double>>(call.arguments[i])[k];
                value += weights(call.real(3))[i] * coordinate;
                magnitude += std::abs(coordinate);
            }
            // A float has seven digits, and a few roundings add up.
            expected.results.push_back({value - 1e-6 * magnitude, value + 1e-6 * magnitude});
        }
        return expected;
    };
}

Families bezier_point_families(CaseMaker& maker) {
    using Reals = std::vector<double>;
    Families families;
    const auto point = [&](const std::string& name, int low, double unit, double t) {
        const auto pair = [&] {
            return Reals{unit * maker.between(low, 40), unit * maker.between(low, 40)};
        };
        add(families, name, maker.call({pair(), pair(), pair(), t, Reals{-1, -1}}));
    };
    for (int i = 0; i < 8; ++i) {
        point("halfway", 0, 1, 0.5);
        point("ends", 0, 1, i % 2);
        point("fractional", 0, 0.25, (i + 1) / 10.0);
        point("negative_coordinates", -40, 1, (i + 1) / 16.0);
        point("random", -40, 12.5, maker.between(0, 1000) / 1000.0);
    }
    return families;
}

Function bezier_point_function() {
    return {
        .exercise = "C.5",
        .signature = parse_signature(
            "void bezier_point(double p[2], double ctrl[2], double q[2], double t, double out[2])"),
        .points = 2,
        .families = bezier_point_families,
        .rule = weighing([](double t) {
            return std::array{(1 - t) * (1 - t), 2 * t * (1 - t), t * t};
        }),
        .mistakes = {instead(kinds::wrong_weights, weighing([](double t) {
                                 return std::array{(1 - t) * (1 - t), t * (1 - t), t * t};
                             })),
                     instead(kinds::control_ignored, weighing([](double t) {
                                 return std::array{1 - t, 0.0, t};
                             })),
                     swapping(kinds::order_reversed, {{0, 2}})}};
}

Families bezier_families(CaseMaker& maker) {
    Families families;
    const auto curve = [&](const std::string& name, Point p, Point control, Point q) {
        add(families, name, maker.draw({p.x, p.y, control.x, control.y, q.x, q.y}));
    };
    for (const int size : {2, 4, 7}) {
        const auto at = [&](int x, int y) { return Point{3 + size * x, 3 + size * y}; };
        curve("arches", at(0, 0), at(2, 4), at(4, 0));
        curve("arches", at(0, 4), at(1, 0), at(5, 3));
        curve("reversed", at(5, 1), at(2, 4), at(0, 0));
        curve("sideways", at(0, 0), at(5, 2), at(1, 4));
        curve("sideways", at(4, 4), at(0, 3), at(3, 0));
        curve("hairpins", at(0, 0), at(5, 4), at(1, 0));
        curve("hairpins", at(0, 1), at(5, 2), at(0, 1));
        curve("straight", at(0, 0), at(2, 1), at(4, 2));
        curve("straight", at(1, 0), at(1, 0), at(1, 4));
    }
    curve("single_point", {3, 2}, {3, 2}, {3, 2});
    for (const Side& side : sides_of(maker.size())) {
        curve(side.family, side.at(-6, -7), side.at(14), side.at(-7, 8));
        curve(side.family, side.at(4, -8), side.at(-15), side.at(-5, 9));
    }
    for (const Side& side : sides_of(maker.size()))
        curve("outside", side.at(4, -3), side.at(9), side.at(5, 4));
    curve("larger_than_canvas", {-6, 4}, {22, 46}, {52, 7});
    // A hundred dots no longer touch on these.
    curve("long", {2, 2}, {110, 18}, {2, 34});
    curve("long", {3, 3}, {20, 105}, {43, 2});
    for (int i = 0; i < 20; ++i) {
        const std::array points{maker.anywhere(0), maker.anywhere(0), maker.anywhere(0)};
        curve("random", points[0], points[1], points[2]);
    }
    return families;
}

Function bezier_function() {
    const Function function{
        .exercise = "",
        .signature = parse_signature(
            "void draw_bezier(int x0, int y0, int cx, int cy, int x1, int y1, rgb c)"),
        .families = bezier_families,
        .mistakes = {with_arguments(kinds::control_ignored,
                                    [](Case& call) {
                                        call.integer(2) = call.integer(0);
                                        call.integer(3) = call.integer(1);
                                    }),
                     swapping(kinds::argument_order, {{2, 4}, {3, 5}})},
        .ideal = outline_of(bezier_of)};
    return plain_curve(
        function, "C.6", 4,
        [](const Case& call) { return curve_rule(bezier_of(call), bezier_tolerance, call.ink()); },
        0);
}

std::vector<Figure> courbes_figures() {
    using namespace figure_colours;
    return {{"ellipses",
             {105, 61},
             as_rgb(white),
             [] {
                 draw_circle_incremental(26, 30, 23, black);
                 draw_ellipse(26, 30, 19, 10, red);
                 draw_rotated_ellipse(78, 30, 25, 10, 3, 4, blue);
             }},
            {"arcs", {105, 61}, as_rgb(white), [] {
                 draw_parabola(4, 30, 46, 56, 21, red);
                 draw_bezier(56, 5, 70, 90, 100, 18, blue);
             }}};
}

}  // namespace

Sheet courbes_sheet() {
    Sheet sheet =
        sequel("courbes",
               {in_integers(circle_function(
                    "C.1", "void draw_circle_incremental(int xc, int yc, int r, rgb c)", 3)),
                plain_ellipse_function(),
                plain_curve(rotated_ellipse_function("draw_rotated_ellipse"), "C.3", 4,
                            rotated_ellipse_rule, 2),
                plain_parabola_function(), bezier_point_function(), bezier_function()},
               courbes_figures());
    sheet.helpers["nearest"] = "int nearest(double t) { return (int)__builtin_floor(t + 0.5); }";
    sheet.sitting = {"C.1", "C.2", "C.3"};
    return sheet;
}

}  // namespace dessin
