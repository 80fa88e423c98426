// Functions whose arguments are (x, y, ...).

#include "sheets/dessin/exercises.h"

namespace dessin {
namespace {

/// x = WIDTH has a family of its own: the squelette that schools hand out lets it through.
Families pixel_families(CaseMaker& maker, const std::function<Case(Point)>& call) {
    const Point far{maker.size().width - 1, maker.size().height - 1};
    Families families;
    for (const Point p : {Point{2, 1}, {1, 4}, {7, 3}}) add(families, "inside", call(p));
    for (int i = 0; i < 20; ++i) add(families, "inside", call(maker.anywhere(0)));
    for (const Point p : {Point(), {far.x, 0}, {0, far.y}, far}) add(families, "corners", call(p));
    for (const Side& side : sides_of(maker.size())) {
        for (const int out : {1, 2, 9}) {
            const bool at_width = side.outward.x > 0 && out == 1;
            add(families, at_width ? "at_width" : side.family, call(side.at(out)));
        }
    }
    for (const int y : {1, far.y}) add(families, "at_width", call({far.x + 1, y}));
    return families;
}

Rgb pixel_or(const Case& call, Rgb otherwise) {
    return call.size().contains(call.point(0)) ? (*call.backdrop)[call.point(0)] : otherwise;
}

Rule reading(Rgb outside) {
    return [=](const Case& call) {
        Expectation expected;
        expected.expect(Shade::exactly(pixel_or(call, outside)));
        return expected;
    };
}

Rule mixing_in_place(bool saturate) {
    return [=](const Case& call) {
        Expectation expected;
        expected.require(call.point(0), mixed(call.ink(), call.real(2), pixel_or(call, {}),
                                              call.real(3), saturate));
        return expected;
    };
}

Mistakes coordinate_mistakes(Mistakes own) {
    own.push_back(swapping(kinds::axes_swapped, {{0, 1}}));
    own.push_back(with_arguments(kinds::axes_swapped,
                                 [](Case& call) {
                                     const Point p = call.point(0);
                                     call.integer(0) = p.y;
                                     call.integer(1) = call.size().height - 1 - p.x;
                                     if (!call.size().contains(p)) call.integer(0) = -1;
                                 })
                      .at(Clue::Canvas)
                      .told_as("canvas_indices"));
    own.push_back(with_arguments(kinds::y_flipped, [](Case& call) {
                      call.integer(1) = call.size().height - 1 - call.integer(1);
                  }).at(Clue::Canvas));
    own.push_back(with_arguments(kinds::row_off_by_one, [](Case& call) {
                      if (call.size().contains(call.point(0))) --call.integer(1);
                  }).at(Clue::Canvas));
    return own;
}

Families mix_pixel_families(CaseMaker& maker) {
    Families families;
    for (const Weights& weights : weight_cases(maker)) {
        const Point p = families.empty() ? Point{2, 1} : maker.anywhere(0);
        add(families, weights.family,
            maker.call({p.x, p.y, weights.alpha, weights.beta, maker.ink(weights.brightest)}));
    }
    for (Family& placed : pixel_families(maker, [&](Point p) {
             return maker.call({p.x, p.y, 0.25, 0.5, maker.ink()});
         })) {
        const bool on_canvas = placed.name == "inside" || placed.name == "corners";
        for (Case& one : placed.cases)
            add(families, on_canvas ? "blend" : "outside", std::move(one));
    }
    return families;
}

}  // namespace

Function put_pixel_function() {
    return {
        .exercise = "",
        .signature = parse_signature("void put_pixel(int x, int y, rgb c)"),
        .families =
            [](CaseMaker& maker) {
                return pixel_families(maker, [&](Point p) { return maker.draw({p.x, p.y}); });
            },
        .rule =
            [](const Case& call) {
                return Expectation{{{Need::Required, Shade::exactly(call.ink()), call.point(0)}}};
            }};
}

Function get_pixel_function() {
    return {.exercise = "XIII.8",
            .signature = parse_signature("void get_pixel(int x, int y, rgb result)"),
            .points = 0.5,
            .families =
                [](CaseMaker& maker) {
                    Families families = pixel_families(maker, [&](Point p) {
                        return maker.call({p.x, p.y, CaseMaker::unset_colour()});
                    });
                    family(families, "at_width").excused_by = "put_pixel";
                    return families;
                },
            .rule = reading(CaseMaker::unset_colour()),
            .mistakes = coordinate_mistakes(
                {instead(kinds::result_touched, reading({0, 0, 0})),
                 instead(kinds::result_touched, reading({255, 255, 255})),
                 instead(kinds::result_touched, reading({-1, -1, -1})), last_channel_unset()}),
            .any_level_will_do = true};
}

Function mix_pixel_function() {
    return {.exercise = "XIII.8",
            .signature =
                parse_signature("void mix_pixel(int x, int y, double alpha, double beta, rgb c)"),
            .points = 0.5,
            .families = mix_pixel_families,
            .rule = mixing_in_place(true),
            .mistakes = coordinate_mistakes(
                {instead(kinds::not_saturated, mixing_in_place(false)),
                 swapping(kinds::weights_swapped, {{2, 3}}),
                 with_arguments(kinds::overwritten, [](Case& call) { call.arguments[3] = 0.0; }),
                 with_arguments(kinds::beta_ignored,
                                [](Case& call) { call.arguments[3] = 1 - call.real(2); })}),
            .any_level_will_do = true};
}

}  // namespace dessin
