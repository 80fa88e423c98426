#pragma once

#include <optional>

#include "image/canvas.h"
#include "sheets/grading_size.h"
#include "syntax/top_level_items.h"

namespace dessin {

/// The name of the global array that the file draws in, if it has one.
std::optional<std::string> find_canvas(const std::vector<TopLevelItem>& items);

struct Resizing {
    Size size = grading_size;          ///< Square if the file has one constant for both sides.
    bool plain = false;                ///< The canvas is ours, or an array of exactly that size.
    std::set<std::string> names = {};  ///< Of the canvas and of the constants that were set.
    Size own = {};  ///< The size that the file had. Empty unless both sides are constants.
    bool is_literal = false;  ///< The declaration gives a side as a number: `canvas[2][3]`.
};

/// Sets the canvas, and each constant that gives its size, to `size`.
Resizing resize_canvas(std::vector<TopLevelItem>& items, Size size = grading_size);

}  // namespace dessin
