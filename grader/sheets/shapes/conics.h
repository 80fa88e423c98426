#pragma once

#include "sheets/shapes/curve.h"

// What a conic's plain and smooth exercises share: all but the rule.
namespace dessin {

/// Each lacks its exercise, points and rule, and its mistakes are only those of the arguments.
Function ellipse_function(const std::string& name);
Function rotated_ellipse_function(const std::string& name);
Function parabola_function(const std::string& name);

}  // namespace dessin
