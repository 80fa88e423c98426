#pragma once

#include "sheets/sheet.h"

// The sheet "Un peu de dessin". Each function below declares one of its exercises.
namespace dessin {

Sheet dessin_sheet();
/// A sheet that starts where this one ends, with its pixel functions given.
Sheet sequel(std::string name, std::vector<Function> functions, std::vector<Figure> figures);

Function put_pixel_function();
Function get_pixel_function();
Function mix_pixel_function();
Function print_canvas_function();
Function h_line_function();
Function v_line_function();
Function h_gradient_function();
Function rectangle_function();
Function filled_rectangle_function();
Function disk_function();
Function disk_gradient_function();
Function added_disk_function();
Function clamp_function();
Function mix_function();
Function spokes_function();

/// The rule of `mix`: within one level, and exact for whole weights.
Shade mixed(const Rgb& first, double alpha, const Rgb& second, double beta, bool saturate = true);

/// For functions whose result is a colour.
Mistake last_channel_unset();

/// Pairs of weights by family, for `mix` and `mix_pixel`.
struct Weights {
    std::string family;
    double alpha;
    double beta;
    int brightest;  ///< Of the colours to mix.
};
std::vector<Weights> weight_cases(CaseMaker& maker);

}  // namespace dessin
