// Functions whose arguments are (row or column, from, to, ...).

#include <algorithm>

#include "sheets/dessin/exercises.h"

namespace dessin {
namespace {

using SpanCall = std::function<Case(int across, int from, int to)>;

Families span_families(CaseMaker& maker, bool vertical, const SpanCall& call) {
    const int length = vertical ? maker.size().height : maker.size().width;
    const int breadth = vertical ? maker.size().width : maker.size().height;
    const std::array<Side, 4> sides = sides_of(maker.size());
    Families families;
    for (int span = 1; span < 12; ++span) {
        for (int from = 0; from + span < 12; ++from) {
            const int across = (from + 2 * span - 2) % 7;
            add(families, "ordered", call(across, from, from + span));
            add(families, "reversed", call(across, from + span, from));
        }
    }
    for (const int across : {0, 5, breadth - 1}) {
        add(families, "ordered", call(across, 0, length - 1));
        add(families, "reversed", call(across, length - 1, 0));
        for (const int at : {2, 0, length - 1}) add(families, "single_point", call(across, at, at));
        for (const int inside : {1, 0, 5}) {
            for (const int out : {1, 2, 6}) {
                add(families, sides[vertical ? 2 : 0].family, call(across, -out, inside));
                add(families, sides[vertical ? 3 : 1].family,
                    call(across, length - 1 - inside, length - 1 + out));
            }
        }
        add(families, "clipped_reversed", call(across, 3, -2));
        add(families, "clipped_reversed", call(across, length + 1, length - 4));
        add(families, "clipped_reversed", call(across, length + 9, -7));
        add(families, "outside", call(across, -4, -1));
        add(families, "outside", call(across, length, length + 3));
        add(families, "larger_than_canvas", call(across, -1, length));
        add(families, "larger_than_canvas", call(across, -280, length + 300));
    }
    for (const int across : {-1, breadth, -9, breadth + 15})
        add(families, "outside", call(across, 1, 4));
    for (int i = 0; i < 40; ++i) {
        const int across = maker.between(0, breadth - 1);
        const int from = maker.between(-6, length + 5);
        const int to = maker.between(-6, length + 5);
        if (from != to) add(families, "random", call(across, from, to));
    }
    return families;
}

Expectation span_of(const Case& call, bool vertical, const std::function<Shade(int)>& shade_at) {
    const auto [first, last] = std::minmax({call.integer(1), call.integer(2)});
    Expectation expected;
    for (int along = first; along <= last; ++along) {
        const Point p{along, call.integer(0)};
        expected.require(vertical ? p.transposed() : p, shade_at(along));
    }
    return expected;
}

Mistakes span_mistakes(bool vertical, Mistakes own) {
    const auto along = [=](Point p) { return vertical ? p.y : p.x; };
    const auto length = [=](const Case& call) {
        return vertical ? call.size().height : call.size().width;
    };
    const Mistakes common{
        nothing_when(kinds::equal_ends_ignored,
                     [](const Case& call) { return call.integer(1) == call.integer(2); }),
        without_pixels(kinds::end_excluded,
                       [=](const Case& call, Point p) {
                           return along(p) == std::max(call.integer(1), call.integer(2));
                       })
            .at(Clue::StrictLoop),
        without_pixels(kinds::end_excluded,
                       [=](const Case& call, Point p) { return along(p) == call.integer(2); })
            .at(Clue::StrictLoop),
        without_pixels(kinds::end_excluded,
                       [=](const Case& call, Point p) {
                           return along(p) == std::min(call.integer(1), call.integer(2));
                       })
            .at(Clue::Loop),
        without_pixels(kinds::end_excluded,
                       [=](const Case& call, Point p) { return along(p) == call.integer(1); })
            .at(Clue::Loop),
        without_pixels(kinds::end_excluded,
                       [=](const Case& call, Point p) {
                           return along(p) == call.integer(1) || along(p) == call.integer(2);
                       })
            .at(Clue::Loop),
        with_arguments(
            kinds::one_too_far,
            [](Case& call) { ++call.integer(call.integer(1) > call.integer(2) ? 1 : 2); })
            .at(Clue::Loop),
        nothing_when(kinds::reversed_ignored,
                     [](const Case& call) { return call.integer(1) > call.integer(2); })
            .at(Clue::Loop),
        dropped_when_clipped(),
        with_arguments(kinds::not_clipped,
                       [=](Case& call) {
                           for (const std::size_t end : {1U, 2U})
                               call.integer(end) =
                                   std::clamp(call.integer(end), 0, length(call) - 1);
                       })
            .told_as("ends_moved_inside"),
        with_arguments(kinds::argument_order,
                       [](Case& call) {
                           std::rotate(call.arguments.begin(), call.arguments.begin() + 2,
                                       call.arguments.begin() + 3);
                       }),
    };
    own.insert(own.end(), common.begin(), common.end());
    return with_axis_mistakes(std::move(own));
}

Function straight_line(std::string_view prototype, bool vertical) {
    return {.exercise = "XIII.3",
            .signature = parse_signature(prototype),
            .points = 1,
            .families =
                [=](CaseMaker& maker) {
                    return span_families(maker, vertical, [&](int across, int from, int to) {
                        return maker.draw({across, from, to});
                    });
                },
            .rule =
                [=](const Case& call) {
                    return span_of(call, vertical, [&](int) { return Shade::exactly(call.ink()); });
                },
            .mistakes = span_mistakes(vertical, {}),
            .any_ink_will_do = true};
}

/// `share(x - x0, x1 - x0)` is how much of c1 a pixel has.
Rule gradient(double (*share)(int, int)) {
    return [=](const Case& call) {
        const int span = call.integer(2) - call.integer(1);
        return span_of(call, false, [&](int x) {
            const double t = span == 0 ? 0 : share(x - call.integer(1), span);
            Shade shade = Shade::blend(call.colour(3), 1 - t, call.colour(4), t, 1);
            if (span == 0) shade.widen(Shade::exactly(call.colour(4)));
            return shade;
        });
    };
}

Mistakes gradient_mistakes() {
    return span_mistakes(false,
                         {
                             instead(kinds::ratio_off_by_one, gradient([](int done, int span) {
                                         return std::abs(done) / (std::abs(span) + 1.0);
                                     }))
                                 .at(Clue::Division),
                             instead(kinds::ratio_off_by_one, gradient([](int done, int span) {
                                         return done / (span + 1.0 == 0 ? 1 : span + 1.0);
                                     }))
                                 .at(Clue::Division),
                             with_arguments(kinds::colours_not_swapped,
                                            [](Case& call) {
                                                if (call.integer(1) > call.integer(2))
                                                    std::swap(call.arguments[3], call.arguments[4]);
                                            }),
                             swapping(kinds::colours_inverted, {{3, 4}}),
                         });
}

}  // namespace

Function h_line_function() {
    return straight_line("void draw_h_line(int y, int x0, int x1, rgb c)", false);
}

Function v_line_function() {
    return straight_line("void draw_v_line(int x, int y0, int y1, rgb c)", true);
}

Function h_gradient_function() {
    return {
        .exercise = "XIII.7",
        .signature = parse_signature("void draw_h_gradient(int y, int x0, int x1, rgb c0, rgb c1)"),
        .points = 1,
        .families =
            [](CaseMaker& maker) {
                Families families = span_families(maker, false, [&](int y, int from, int to) {
                    return maker.call({y, from, to, maker.ink(), maker.ink()});
                });
                family(families, "single_point").open = true;
                return families;
            },
        .rule = gradient([](int done, int span) { return static_cast<double>(done) / span; }),
        .mistakes = gradient_mistakes(),
        .any_level_will_do = true};
}

}  // namespace dessin
