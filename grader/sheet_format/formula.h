#pragma once

#include <functional>
#include <optional>
#include <string>

#include "sheets/case.h"
#include "sheets/signature.h"

namespace dessin {

/// A C expression over a call's numbers, with `abs`, `min` and `max`. Dividing by zero gives NaN.
using Formula = std::function<double(const std::vector<Value>& arguments)>;

/// Throws std::invalid_argument with the word that it could not read.
Formula read_formula(std::string_view text, const Signature& signature);

inline bool is_true(double value) {
    return value > 0 || value < 0;
}

}  // namespace dessin
