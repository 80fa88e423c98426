#include "sheets/mistake.h"

#include <algorithm>

namespace dessin {

Mistake instead(MistakeKind kind, Rule wrong_rule) {
    return {kind,
            [rule = std::move(wrong_rule)](const Case& call, const Rule&) { return rule(call); }};
}

Mistake with_arguments(MistakeKind kind, std::function<void(Case&)> change) {
    return {kind, [change = std::move(change)](Case call, const Rule& inner) {
                change(call);
                return inner(call);
            }};
}

Mistake swapping(MistakeKind kind, std::vector<std::pair<std::size_t, std::size_t>> pairs) {
    return with_arguments(kind, [pairs = std::move(pairs)](Case& call) {
        for (const auto& [i, j] : pairs) std::swap(call.arguments[i], call.arguments[j]);
    });
}

Mistake nothing_when(MistakeKind kind, std::function<bool(const Case&)> condition) {
    return {kind, [condition = std::move(condition)](const Case& call, const Rule& inner) {
                return condition(call) ? Expectation() : inner(call);
            }};
}

Mistake editing(MistakeKind kind, std::function<void(const Case&, Expectation&)> edit) {
    return {kind, [edit = std::move(edit)](const Case& call, const Rule& inner) {
                Expectation expected = inner(call);
                for (Expectation& other : expected.alternatives) edit(call, other);
                edit(call, expected);
                return expected;
            }};
}

Mistake without_pixels(MistakeKind kind, PixelTest left_out) {
    return editing(kind, [left_out = std::move(left_out)](const Case& call, Expectation& expected) {
        std::erase_if(expected.pixels, [&](const Demand& one) { return left_out(call, one.at); });
    });
}

Mistake maybe_without_pixels(MistakeKind kind, PixelTest left_out) {
    return editing(kind, [left_out = std::move(left_out)](const Case& call, Expectation& expected) {
        for (std::size_t i = expected.pixels.size(); i-- > 0;) {
            const Demand demand = expected.pixels[i];
            if (!left_out(call, demand.at)) continue;
            expected.pixels[i].need = Need::Allowed;
            if (demand.need == Need::OneOf) expected.allow(demand.other, demand.shade);
        }
    });
}

Mistake moving_pixels(MistakeKind kind, std::function<Point(const Case&, Point)> move) {
    return editing(kind, [move = std::move(move)](const Case& call, Expectation& expected) {
        for (Demand& demand : expected.pixels) {
            demand.at = move(call, demand.at);
            demand.other = move(call, demand.other);
        }
    });
}

Mistake too_thick(PixelTest touches) {
    return editing(kinds::too_thick,
                   [touches = std::move(touches)](const Case& call, Expectation& expected) {
                       for (std::size_t i = expected.pixels.size(); i-- > 0;) {
                           const Demand demand = expected.pixels[i];
                           for_each_around(demand.at, [&](Point beside) {
                               if (touches(call, beside)) expected.allow(beside, demand.shade);
                           });
                       }
                   });
}

Mistake in_another_colour() {
    return editing(kinds::wrong_colour, [](const Case&, Expectation& expected) {
        expected.further = [rest = expected.further](const Drawing& drawing,
                                                     Difference& difference) {
            if (rest) rest(drawing, difference);
            difference.wrong_colour.clear();
        };
    });
}

Mistake dropped_when_clipped() {
    return {kinds::not_clipped,
            [](const Case& call, const Rule& inner) {
                Expectation expected = inner(call);
                return expected.leaves(call.size(), Need::OneOf) ? Expectation() : expected;
            },
            Clue::Test};
}

Mistakes with_axis_mistakes(Mistakes own) {
    own.push_back(moving_pixels(kinds::axes_swapped, [](const Case&, Point p) {
                      return p.transposed();
                  }).at(Clue::Plot));
    own.push_back(moving_pixels(kinds::axes_swapped,
                                [](const Case& call, Point p) {
                                    return Point{p.y, call.size().height - 1 - p.x};
                                })
                      .at(Clue::Canvas)
                      .told_as("canvas_indices"));
    own.push_back(moving_pixels(kinds::y_flipped, [](const Case& call, Point p) {
                      return Point{p.x, call.size().height - 1 - p.y};
                  }).at(Clue::Plot));
    return own;
}

}  // namespace dessin
