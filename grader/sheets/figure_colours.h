#pragma once

#include "image/canvas.h"

// The squelette's colours, as C arrays for the reference to draw figures with.
namespace dessin::figure_colours {

constexpr int red[3]{255, 0, 0};
constexpr int green[3]{0, 255, 0};
constexpr int blue[3]{0, 0, 255};
constexpr int black[3]{0, 0, 0};
constexpr int white[3]{255, 255, 255};
constexpr int lightgray[3]{150, 150, 150};

inline Rgb as_rgb(const int* colour) {
    return {colour[0], colour[1], colour[2]};
}

}  // namespace dessin::figure_colours
