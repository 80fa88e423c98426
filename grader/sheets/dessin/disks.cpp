#include <cmath>

#include "sheets/dessin/exercises.h"
#include "sheets/shapes/round.h"

namespace dessin {
namespace {

using Paint = std::function<Shade(const Case&, Point at, int squared_distance)>;
using Membership = bool (*)(Point offset, int radius);

bool in_disk(Point offset, int radius) {
    return offset.squared_length() <= radius * radius;
}

Rule disk_of(Paint paint, Membership member = in_disk) {
    return [=, paint = std::move(paint)](const Case& call) {
        const int radius = call.integer(2);
        const int reach = radius + 1;
        Expectation expected;
        for_each_point({2 * reach + 1, 2 * reach + 1}, [&](Point p) {
            const Point offset = p - Point{reach, reach};
            const Point at = call.point(0) + offset;
            if (member(offset, radius))
                expected.require(at, paint(call, at, offset.squared_length()));
        });
        return expected;
    };
}

Mistakes disk_mistakes(const Paint& paint, Mistakes own) {
    const auto offset = [](const Case& call, Point p) { return p - call.point(0); };
    const Mistakes common{
        instead(kinds::squared_distance,
                disk_of(paint, [](Point d, int r) { return d.squared_length() <= r; }))
            .told_as("radius_not_squared"),
        instead(
            kinds::square_not_disk,
            disk_of(paint, [](Point d, int r) { return std::abs(d.x) <= r && std::abs(d.y) <= r; }))
            .as(Gravity::WrongIdea),
        instead(kinds::truncated, disk_of(paint,
                                          [](Point d, int r) {
                                              return d.squared_length() < (r + 1) * (r + 1) &&
                                                     std::abs(d.x) <= r && std::abs(d.y) <= r;
                                          }))
            .told_as("distance_truncated"),
        instead(
            kinds::truncated,
            disk_of(paint, [](Point d, int r) { return d.squared_length() < (r + 1) * (r + 1); }))
            .told_as("distance_truncated"),
        nothing_when(kinds::zero_radius_ignored,
                     [](const Case& call) { return call.integer(2) == 0; }),
        without_pixels(kinds::boundary_excluded,
                       [=](const Case& call, Point p) {
                           return offset(call, p).squared_length() ==
                                  call.integer(2) * call.integer(2);
                       })
            .at(Clue::StrictTest),
        maybe_without_pixels(kinds::end_excluded,
                             [=](const Case& call, Point p) {
                                 return std::max(std::abs(offset(call, p).x),
                                                 std::abs(offset(call, p).y)) == call.integer(2);
                             })
            .at(Clue::StrictLoop)
            .told_as("disk_tips"),
        with_arguments(kinds::radius_off_by_one, [](Case& call) { ++call.integer(2); }),
        with_arguments(kinds::radius_off_by_one, [](Case& call) { --call.integer(2); }),

        swapping(kinds::axes_swapped, {{0, 1}}).at(Clue::Plot),
        dropped_when_clipped(),
        nothing_when(kinds::not_clipped,
                     [](const Case& call) { return !call.size().contains(call.point(0)); })
            .at(Clue::Test),
    };
    own.insert(own.end(), common.begin(), common.end());
    return with_axis_mistakes(std::move(own));
}

Shade plain_ink(const Case& call, Point /*unused*/, int /*unused*/) {
    return Shade::exactly(call.ink());
}

/// `share(d², radius)` is how much of the edge's colour a pixel has.
Paint radial(double (*share)(int, int)) {
    return [=](const Case& call, Point, int squared_distance) {
        const int radius = call.integer(2);
        const double t = radius == 0 ? 0 : share(squared_distance, radius);
        Shade shade = Shade::blend(call.colour(3), 1 - t, call.colour(4), t, 1);
        if (radius == 0) shade.widen(Shade::exactly(call.colour(4)));
        return shade;
    };
}

Paint adding(int times, bool saturate) {
    return [=](const Case& call, Point at, int) {
        const Rgb before = call.size().contains(at) ? (*call.backdrop)[at] : Rgb{};
        return mixed(call.ink(), times, before, 1, saturate);
    };
}

Shade added_more_than_once(const Case& call, Point at, int squared_distance) {
    Shade shade = adding(1, true)(call, at, squared_distance);
    const Point offset = at - call.point(0);
    if (offset.x == 0 || offset.y == 0) shade.widen(adding(4, true)(call, at, squared_distance));
    return shade;
}

Families added_disk_families(CaseMaker& maker) {
    // Dim inks leave room below 255, so that adding twice shows.
    Families families = round_families(maker, [&](Point centre, int radius) {
        return maker.call({centre.x, centre.y, radius, maker.ink(40)});
    });
    for (const Rgb& ink : {Rgb{255, 0, 9}, {31, 255, 200}, {145, 154, 175}}) {
        add(families, "saturation", maker.call({3, 2, 2, ink}));
    }
    return families;
}

}  // namespace

Function disk_function() {
    return {.exercise = "XIII.5",
            .signature = parse_signature("void fill_disk(int xc, int yc, int radius, rgb c)"),
            .points = 1.5,
            .families = [](CaseMaker& maker) { return round_families(maker, in_any_ink(maker)); },
            .rule = disk_of(plain_ink),
            .mistakes = disk_mistakes(plain_ink, {}),
            .ideal = ideal_circle,
            .any_ink_will_do = true};
}

Function disk_gradient_function() {
    const Paint linear = radial([](int d2, int r) { return std::sqrt(d2) / r; });
    return {.exercise = "XIII.7",
            .signature = parse_signature(
                "void fill_disk_gradient(int xc, int yc, int radius, rgb c_center, rgb c_edge)"),
            .points = 1,
            .families =
                [](CaseMaker& maker) {
                    Families families = round_families(maker, [&](Point centre, int radius) {
                        return maker.call({centre.x, centre.y, radius, maker.ink(), maker.ink()});
                    });
                    families.back().open = true;
                    return families;
                },
            .rule = disk_of(linear),
            .mistakes = disk_mistakes(
                linear,
                {
                    instead(kinds::squared_distance,
                            disk_of(radial([](int d2, int r) { return 1.0 * d2 / (r * r); })))
                        .at(Clue::Division),
                    instead(kinds::squared_distance,
                            disk_of(radial([](int d2, int r) { return 1.0 * d2 / r; })))
                        .at(Clue::Division),
                    instead(kinds::truncated, disk_of(radial([](int d2, int r) {
                                return std::floor(std::sqrt(d2)) / r;
                            })))
                        .told_as("distance_truncated"),
                    swapping(kinds::colours_inverted, {{3, 4}}),
                }),
            .ideal = ideal_circle,
            .any_level_will_do = true};
}

Function added_disk_function() {
    return {.exercise = "XIII.8",
            .signature = parse_signature("void add_disk(int xc, int yc, int radius, rgb c)"),
            .points = 1,
            .families = added_disk_families,
            .rule = disk_of(adding(1, true)),
            .mistakes = disk_mistakes(
                adding(1, true),
                {
                    instead(kinds::not_saturated, disk_of(adding(1, false))),
                    instead(kinds::overwritten, disk_of(plain_ink)).as(Gravity::WrongIdea),
                    instead(kinds::added_twice, disk_of(added_more_than_once)),
                    instead(kinds::averaged, disk_of([](const Case& call, Point at, int) {
                                return mixed(
                                    call.ink(), 0.5,
                                    call.size().contains(at) ? (*call.backdrop)[at] : Rgb{}, 0.5);
                            })),
                }),
            .ideal = ideal_circle,
            .any_level_will_do = true};
}

}  // namespace dessin
