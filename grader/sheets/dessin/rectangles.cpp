#include <algorithm>

#include "sheets/dessin/exercises.h"

namespace dessin {
namespace {

struct Box {
    Point low;
    Point high;
};

Box box_of(const Case& call) {
    const Point a = call.point(0);
    const Point b = call.point(2);
    return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}

using BoxTest = std::function<bool(const Case&, Box, Point)>;

Rule part_of_box(BoxTest lit) {
    return [lit = std::move(lit)](const Case& call) {
        const Box box = box_of(call);
        const Shade shade = Shade::exactly(call.ink());
        Expectation expected;
        for_each_point({box.high.x - box.low.x + 1, box.high.y - box.low.y + 1}, [&](Point offset) {
            if (lit(call, box, box.low + offset)) expected.require(box.low + offset, shade);
        });
        return expected;
    };
}

bool on_row(Box box, Point p) {
    return p.y == box.low.y || p.y == box.high.y;
}

bool on_column(Box box, Point p) {
    return p.x == box.low.x || p.x == box.high.x;
}

Rule outline_rule() {
    return part_of_box(
        [](const Case&, Box box, Point p) { return on_row(box, p) || on_column(box, p); });
}

Rule filled_rule() {
    return part_of_box([](const Case&, Box, Point) { return true; });
}

Families rectangle_families(CaseMaker& maker) {
    Families families;
    const auto rectangle = [&](const std::string& name, Point a, Point b) {
        add(families, name, maker.draw({a.x, a.y, b.x, b.y}));
    };
    const Point low{2, 1};
    for (const Point span : {Point{3, 2}, {1, 1}, {2, 1}, {1, 2}, {2, 2}, {2, 5}, {6, 3}, {4, 4}}) {
        const Point high = low + span;
        rectangle("ordered", low, high);
        rectangle("reversed_x", {high.x, low.y}, {low.x, high.y});
        rectangle("reversed_y", {low.x, high.y}, {high.x, low.y});
        rectangle("reversed", high, low);
    }
    const Point far{maker.size().width - 1, maker.size().height - 1};
    rectangle("ordered", {0, 0}, far);
    for (const Point span : {Point{3, 0}, {0, 3}, {1, 0}, {0, 1}}) {
        rectangle("flat", low, low + span);
        rectangle(span.x > 0 ? "reversed_x" : "reversed_y", low + span, low);
    }
    for (const Point p : {low, Point(), far}) rectangle("single_point", p, p);
    for (const Side& side : sides_of(maker.size())) {
        for (const auto& [in, out] : {std::pair{-2, 1}, {-2, 0}, {0, 1}, {-3, 4}}) {
            const auto [a, b] = std::minmax({side.at(in), side.at(out)});
            rectangle(side.family, a,
                      b + Point{std::abs(side.outward.y) * 3, std::abs(side.outward.x) * 3});
        }
    }
    for (const Side& side : sides_of(maker.size())) rectangle("outside", side.at(1), side.at(4, 3));
    rectangle("larger_than_canvas", {-1, -1}, far + Point{1, 1});
    rectangle("larger_than_canvas", {-40, 3}, {far.x + 50, 7});
    rectangle("larger_than_canvas", {4, -50}, {9, far.y + 40});
    for (int i = 0; i < 24; ++i) {
        const Point a = maker.anywhere(4);
        rectangle("random", a, a + Point{maker.between(-14, 14), maker.between(-12, 12)});
    }
    return families;
}

Mistakes rectangle_mistakes(Mistakes own) {
    const auto back_x = [](const Case& call) { return call.integer(0) > call.integer(2); };
    const auto back_y = [](const Case& call) { return call.integer(1) > call.integer(3); };
    const Mistakes common{
        nothing_when(kinds::equal_ends_ignored,
                     [](const Case& call) { return call.point(0) == call.point(2); }),
        nothing_when(kinds::equal_ends_ignored,
                     [](const Case& call) {
                         return call.integer(0) == call.integer(2) ||
                                call.integer(1) == call.integer(3);
                     }),
        nothing_when(kinds::reversed_ignored,
                     [=](const Case& call) { return back_x(call) || back_y(call); }),
        nothing_when(kinds::reversed_ignored, back_x),
        nothing_when(kinds::reversed_ignored, back_y),
        nothing_when(kinds::reversed_ignored,
                     [=](const Case& call) { return back_x(call) != back_y(call); }),
        dropped_when_clipped(),
        with_arguments(kinds::not_clipped,
                       [](Case& call) {
                           for (std::size_t i = 0; i < 4; ++i) {
                               call.integer(i) = std::clamp(
                                   call.integer(i), 0,
                                   (i % 2 == 0 ? call.size().width : call.size().height) - 1);
                           }
                       })
            .told_as("ends_moved_inside"),
        swapping(kinds::argument_order, {{1, 2}}),
    };
    own.insert(own.end(), common.begin(), common.end());
    for (Mistake& mistake : own) {
        if (mistake.kind == kinds::reversed_ignored) mistake.clue = Clue::Loop;
    }
    return with_axis_mistakes(std::move(own));
}

Mistakes outline_mistakes() {
    Mistakes own{
        instead(kinds::filled, filled_rule()).as(Gravity::WrongIdea),
        // Each side stops one short, or a loop for each pair of sides runs one way only.
        instead(kinds::end_excluded, part_of_box([](const Case&, Box box, Point p) {
                    return (on_row(box, p) && p.x < box.high.x) ||
                           (on_column(box, p) && p.y < box.high.y);
                }))
            .at(Clue::StrictLoop),
        instead(kinds::end_excluded, part_of_box([](const Case& call, Box box, Point p) {
                    return (on_row(box, p) && p.x != call.integer(2)) ||
                           (on_column(box, p) && p.y != call.integer(3));
                }))
            .at(Clue::StrictLoop),
        instead(kinds::reversed_ignored, part_of_box([](const Case& call, Box box, Point p) {
                    return (on_row(box, p) && call.integer(0) <= call.integer(2)) ||
                           (on_column(box, p) && call.integer(1) <= call.integer(3));
                })),
    };
    for (std::size_t side = 0; side < 4; ++side) {
        own.push_back(instead(kinds::side_missing, part_of_box([=](const Case& call, Box, Point p) {
                                  for (std::size_t other = 0; other < 4; ++other) {
                                      if (other != side &&
                                          (other % 2 == 0 ? p.x : p.y) == call.integer(other))
                                          return true;
                                  }
                                  return false;
                              })));
    }
    return rectangle_mistakes(std::move(own));
}

Mistakes filling_mistakes() {
    const auto short_by = [](const BoxTest& left_out) {
        return without_pixels(
                   kinds::end_excluded,
                   [=](const Case& call, Point p) { return left_out(call, box_of(call), p); })
            .at(Clue::StrictLoop);
    };
    return rectangle_mistakes({
        instead(kinds::not_filled, outline_rule()).as(Gravity::WrongIdea),
        short_by([](const Case&, Box box, Point p) { return p.y == box.high.y; }),
        short_by([](const Case&, Box box, Point p) { return p.x == box.high.x; }),
        short_by(
            [](const Case&, Box box, Point p) { return p.x == box.high.x || p.y == box.high.y; }),
        short_by([](const Case&, Box box, Point p) { return p.y == box.low.y; }),
        short_by([](const Case&, Box box, Point p) { return p.x == box.low.x; }),
        short_by([](const Case&, Box box, Point p) { return on_row(box, p) || on_column(box, p); }),
        short_by([](const Case& call, Box, Point p) { return p.y == call.integer(3); }),
        short_by([](const Case& call, Box, Point p) { return p.x == call.integer(2); }),
        short_by([](const Case& call, Box, Point p) {
            return p.x == call.integer(2) || p.y == call.integer(3);
        }),
    });
}

Function box_function(const std::string& name, Rule rule, Mistakes mistakes) {
    return {
        .exercise = "XIII.4",
        .signature = parse_signature("void " + name + "(int x0, int y0, int x1, int y1, rgb c)"),
        .points = 1,
        .families = rectangle_families,
        .rule = std::move(rule),
        .mistakes = std::move(mistakes),
        .any_ink_will_do = true};
}

}  // namespace

Function rectangle_function() {
    return box_function("draw_rectangle", outline_rule(), outline_mistakes());
}

Function filled_rectangle_function() {
    return box_function("fill_rectangle", filled_rule(), filling_mistakes());
}

}  // namespace dessin
