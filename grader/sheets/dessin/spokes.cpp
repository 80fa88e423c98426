#include <numbers>

#include "sheets/dessin/exercises.h"
#include "sheets/dessin/wheel_rule.h"

namespace dessin {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

/// The angle of spoke i of n; negative if it is not drawn.
using Spacing = double (*)(int i, int n);

double evenly(int i, int n) {
    return full_turn * i / n;
}

Wheel wheel_of(const Case& call, Spacing spacing) {
    Wheel wheel{call.point(0), call.integer(2), {}, call.ink()};
    for (int i = 0; i < call.integer(3); ++i) {
        const double angle = spacing(i, call.integer(3));
        if (angle >= 0) wheel.angles.push_back(angle);
    }
    return wheel;
}

Rule spaced(Spacing spacing) {
    return [=](const Case& call) { return wheel_rule(wheel_of(call, spacing), call.size()); };
}

Families spoke_families(CaseMaker& maker) {
    Families families;
    const auto wheel = [&](const std::string& name, Point centre, int radius, int count) {
        add(families, name, maker.draw({centre.x, centre.y, radius, count}));
    };
    const auto fitting = [&](const std::string& name, int radius,
                             std::initializer_list<int> counts) {
        for (const int count : counts) wheel(name, {radius + 3, radius + 1}, radius, count);
    };
    for (const int radius : {4, 9}) fitting("on_the_axes", radius, {4, 2, 1});
    for (const int radius : {6, 16}) fitting("few_spokes", radius, {3, 5, 6, 7, 8});
    fitting("many_spokes", 17, {11, 12, 19, 36});
    for (const int radius : {2, 1, 0}) fitting("small_radii", radius, {4, 7});
    for (const Side& side : sides_of(maker.size())) {
        wheel(side.family, side.at(-2), 5, 4);
        wheel(side.family, side.at(1), 8, 7);
    }
    for (const Side& side : sides_of(maker.size())) wheel("outside", side.at(7), 4, 6);
    wheel("larger_than_canvas", maker.centre() + Point{1, -2}, 40, 9);
    wheel("larger_than_canvas", {-30, -25}, 100, 36);
    for (int i = 0; i < 6; ++i) {
        const Point centre = maker.anywhere(0);
        const int radius = maker.between(5, 15);
        wheel("random", centre, radius, maker.between(3, 14));
    }
    fitting("zero_spokes", 3, {0});
    families.back().open = true;
    return families;
}

}  // namespace

Function spokes_function() {
    return {
        .exercise = "XIII.10",
        .signature =
            parse_signature("void draw_spokes(int xc, int yc, int radius, int nb_spokes, rgb c)"),
        .points = 1,
        .families = spoke_families,
        .rule = spaced(evenly),
        .mistakes =
            {instead(kinds::half_turn, spaced([](int i, int n) { return evenly(i, n) / 2; })),
             instead(kinds::degrees, spaced([](int i, int n) { return 360.0 * i / n; })),
             instead(kinds::spoke_missing,
                     spaced([](int i, int n) { return i == 0 ? -1 : evenly(i, n); }))
                 .at(Clue::Loop),
             instead(kinds::spoke_missing,
                     spaced([](int i, int n) { return i == n - 1 ? -1 : evenly(i, n); }))
                 .at(Clue::Loop),
             instead(kinds::axes_swapped,
                     spaced([](int i, int n) { return evenly(i, n) + full_turn / 4; }))
                 .told_as("sine_and_cosine"),
             with_arguments(kinds::radius_off_by_one, [](Case& call) { ++call.integer(2); }),
             with_arguments(kinds::radius_off_by_one, [](Case& call) { --call.integer(2); }),
             swapping(kinds::axes_swapped, {{0, 1}}), swapping(kinds::argument_order, {{2, 3}})},
        .ideal =
            [](const Case& call) {
                const Wheel wheel = wheel_of(call, evenly);
                std::vector<Polyline> spokes;
                for (const double angle : wheel.angles)
                    spokes.push_back({wheel.end_of(0, 0), wheel.end_of(angle, 1)});
                return spokes;
            },
        .any_ink_will_do = true};
}

}  // namespace dessin
