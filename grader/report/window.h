#pragma once

#include "judge/report.h"

namespace dessin {

/// The part of the canvas worth showing for a failing case.
struct Window {
    Point low;
    Size size;

    Point high() const { return low + Point{size.width - 1, size.height - 1}; }
};

/// All that was or should have been drawn; if that is over `largest`, around the first difference.
Window choose_window(const Illustration& picture, Size largest);

enum class PixelVerdict : std::uint8_t { Untouched, Right, Missing, Extra, WrongColour };

/// A verdict for each pixel, in the order of Size::index.
std::vector<PixelVerdict> pixel_verdicts(const Illustration& picture);

}  // namespace dessin
