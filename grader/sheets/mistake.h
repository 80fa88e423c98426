#pragma once

#include "sheets/expectation.h"
#include "sheets/kinds.h"

namespace dessin {

/// What to look for in the function's text, to point at a line.
enum class Clue { None, StrictLoop, StrictTest, Loop, Test, Division, Plot, Canvas, Print };

/// A model of a known mistake: it turns the rule into what code with that mistake draws.
/// Models compose in the order of their list, so those that replace the rule come first.
struct Mistake {
    MistakeKind kind;
    std::function<Expectation(const Case&, const Rule& inner)> model;
    Clue clue = Clue::None;
    std::string hint = {};  ///< The message is `hint.<this>`, or `hint.<code>` if it is empty.

    Gravity gravity = row_of(kind).gravity;
    bool of_signature = false;  ///< It comes from the names of the student's parameters.

    bool is_slip() const { return gravity == Gravity::Slip; }
    std::string hint_key() const { return "hint." + (hint.empty() ? code_of(kind) : hint); }
    Mistake as(Gravity how_grave) && {
        gravity = how_grave;
        return std::move(*this);
    }
    Mistake at(Clue where) && {
        clue = where;
        return std::move(*this);
    }
    Mistake told_as(std::string key) && {
        hint = std::move(key);
        return std::move(*this);
    }
};

using Mistakes = std::vector<Mistake>;
using PixelTest = std::function<bool(const Case&, Point)>;

Mistake instead(MistakeKind kind, Rule wrong_rule);
/// Right, but for other arguments.
Mistake with_arguments(MistakeKind kind, std::function<void(Case&)> change);
Mistake swapping(MistakeKind kind, std::vector<std::pair<std::size_t, std::size_t>> pairs);
Mistake nothing_when(MistakeKind kind, std::function<bool(const Case&)> condition);
/// Changes the right answer, and each of its alternatives.
Mistake editing(MistakeKind kind, std::function<void(const Case&, Expectation&)> edit);
Mistake without_pixels(MistakeKind kind, PixelTest left_out);
/// Some or all of these pixels are left out.
Mistake maybe_without_pixels(MistakeKind kind, PixelTest left_out);
Mistake moving_pixels(MistakeKind kind, std::function<Point(const Case&, Point)> move);
/// Nothing is drawn when any part of the shape is off the canvas.
Mistake dropped_when_clipped();

/// The right pixels, and beside them others that `touches` accepts.
Mistake too_thick(PixelTest touches);
/// The right pixels, in a colour other than the ink.
Mistake in_another_colour();

/// `own`, then the mistakes that any drawing can have: x and y swapped, y upside down.
Mistakes with_axis_mistakes(Mistakes own);

}  // namespace dessin
