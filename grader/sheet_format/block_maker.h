#pragma once

#include "sheet_format/roles.h"

namespace dessin {

enum class Texture {
    Noise,
    Gentle,    ///< Neighbours differ little, so that differences do not saturate.
    Extremes,  ///< Only the two ends of the range.
    Dark,
    Bright,
    Grey,     ///< A pixel's numbers are equal.
    Notable,  ///< Around the domain's `values`.
};

/// The columns and rows of cells of a Block, once the call's numbers are known. `image` is the size
/// of one that holds its own. Nothing if they are past a limit.
std::optional<Size> cells_for(const Domain& domain, std::size_t parameter,
                              const std::vector<Value>& arguments, Size image);

/// The numbers of a Block, taken from the picture if there is one of that size.
std::vector<double> textured(const Domain& domain, std::size_t parameter, Size cells,
                             Texture texture, const Picture* picture, CaseMaker& maker,
                             std::optional<double> maximum);

/// A Block of these numbers, each rounded and clamped to its C type.
Block block_of(const Form& form, Size cells, std::vector<double> numbers, double maximum = 255);

/// Rounds a `float` to a multiple of 1/64, so that sums and products are the same as with `double`.
double exact_in(Scalar scalar, double number);

}  // namespace dessin
