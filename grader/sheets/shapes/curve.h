#pragma once

#include "sheets/sheet.h"

namespace dessin {

/// An ideal curve.
struct Curve {
    std::function<Position(double t)> at;  ///< For t from 0 to 1.
    double top_speed;                      ///< At least the length of the derivative.
    /// Zero on the curve, for a conic.
    std::function<double(double x, double y)> equation = {};

    /// Points about a tenth of a pixel apart, both ends among them.
    Polyline samples() const;
};

using CurveOf = std::function<Curve(const Case&)>;

/// For the arguments (xc, yc, a, b, c) and (xc, yc, a, b, m, p, c).
Curve ellipse_of(const Case& call);
/// For (xa, ya, xb, yb, xc, c).
Curve parabola_of(const Case& call);
/// The same as Roy draws it: two arcs that meet at the vertex, once that is put on a pixel. None if
/// it is on one already, or not between the ends.
std::vector<Curve> parabolas_through_a_pixel(const Case& call);
/// For (x0, y0, cx, cy, x1, y1, c).
Curve bezier_of(const Case& call);

std::function<std::vector<Polyline>(const Case&)> outline_of(CurveOf curve);

/// Each once, on the canvas or not.
std::vector<Point> pixels_near(const Polyline& samples, double distance);

struct CurveTolerance {
    double of_pixels;           ///< From a lit pixel to the curve.
    double of_curve;            ///< From a point of the curve to a lit pixel.
    double share_to_cover = 1;  ///< Of the range of t.
};

/// Both distances hold, and the lit pixels are 8-connected.
Expectation curve_rule(const Curve& curve, CurveTolerance tolerance, const Rgb& ink);

/// For drawings that keep to the curve and leave parts out. A column meets it `crossings` times.
Mistakes gap_mistakes(int crossings);

/// A lit pixel that is not joined to the others. Parts that leave the canvas may join outside it.
std::optional<Point> find_break(const Drawing& drawing, bool leaves_canvas);

}  // namespace dessin
