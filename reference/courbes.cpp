#include "reference/conic.h"
#include "reference/registry.h"
#include "reference/sequels.h"
#include "reference/strokes.h"

using dessin::reference::Conic;
using dessin::reference::Crossing;
using dessin::reference::nearest;
using dessin::reference::put_four_ways;

namespace {

/// The nearest pixel of each crossing with the grid: such pixels are always 8-connected.
void trace_conic(const Conic& conic, const rgb c) {
    for_each_crossing(conic,
                      [&](const Crossing& at) { put_pixel(nearest(at.x), nearest(at.y), c); });
}

}  // namespace

void draw_circle_incremental(int xc, int yc, int r, const rgb c) {
    // `error` is x² + y² − r² at the last pixel; of the two that can follow, the smaller wins.
    long error = 0;
    for (int x = 0, y = r; x <= y; ++x) {
        put_four_ways(xc, yc, x, y, c);
        put_four_ways(xc, yc, y, x, c);
        error += 2L * x + 1;
        const long lower = error - (2L * y - 1);
        if (std::abs(lower) < std::abs(error)) {
            error = lower;
            --y;
        }
    }
}
DESSIN_REFERENCE(draw_circle_incremental);

void draw_ellipse(int xc, int yc, int a, int b, const rgb c) {
    for_each_crossing(Conic::ellipse(0, 0, a, b, 0, 1), [&](const Crossing& at) {
        put_four_ways(xc, yc, nearest(std::abs(at.x)), nearest(std::abs(at.y)), c);
    });
}
DESSIN_REFERENCE(draw_ellipse);

void draw_rotated_ellipse(int xc, int yc, int a, int b, int m, int p, const rgb c) {
    trace_conic(Conic::ellipse(xc, yc, a, b, m, p), c);
}
DESSIN_REFERENCE(draw_rotated_ellipse);

void draw_parabola(int xa, int ya, int xb, int yb, int xc, const rgb c) {
    trace_conic(Conic::parabola(xa, ya, xb, yb, xc), c);
}
DESSIN_REFERENCE(draw_parabola);

void bezier_point(const double p[2], const double ctrl[2], const double q[2], double t,
                  double out[2]) {
    // De Casteljau's construction.
    for (int k = 0; k < 2; ++k)
        out[k] = std::lerp(std::lerp(p[k], ctrl[k], t), std::lerp(ctrl[k], q[k], t), t);
}
DESSIN_REFERENCE(bezier_point);

void draw_bezier(int x0, int y0, int cx, int cy, int x1, int y1, const rgb c) {
    const double points[3][2]{{1.0 * x0, 1.0 * y0}, {1.0 * cx, 1.0 * cy}, {1.0 * x1, 1.0 * y1}};
    // No coordinate moves by more than one pixel in a step, so the stroke has no gap.
    const int steps = 2 * std::max({std::abs(cx - x0), std::abs(cy - y0), std::abs(x1 - cx),
                                    std::abs(y1 - cy), 1});
    for (int i = 0; i <= steps; ++i) {
        double at[2];
        bezier_point(points[0], points[1], points[2], 1.0 * i / steps, at);
        put_pixel(nearest(at[0]), nearest(at[1]), c);
    }
}
DESSIN_REFERENCE(draw_bezier);
