#pragma once

#include "sheets/shapes/curve.h"

// At each step of the major axis, the two pixels on either side of the ideal shape share its ink.
namespace dessin {

/// The right way to do so, and the wrong ways that have a name.
enum class Smoothing { Right, Inverted, OnBlack, NearestOnly, Hard };

/// For (x0, y0, x1, y1, c). An end may have from half to full intensity.
Expectation smooth_segment_rule(const Case& call, Smoothing smoothing);

/// Looser near a change of major axis or a sharp tip: there the stroke need only keep close
/// to the curve and, but at a tip, have no hole.
Expectation smooth_curve_rule(const Case& call, const Curve& curve, Smoothing smoothing);

/// Sets the rule and puts its mistakes first. Inks become ones that stand out from the backdrop.
Function smoothed(Function function,
                  const std::function<Expectation(const Case&, Smoothing)>& rule);

}  // namespace dessin
