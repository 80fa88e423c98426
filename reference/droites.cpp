#include <algorithm>
#include <array>

#include "reference/registry.h"
#include "reference/sequels.h"

namespace {

int quotient_down(long numerator, long denominator) {
    return static_cast<int>(numerator / denominator - (numerator % denominator < 0 ? 1 : 0));
}

/// How far a centred naive line has gone along an axis of change `delta`, after `step` of `steps`.
int centred_advance(int delta, int step, int steps) {
    return steps == 0 ? 0 : quotient_down(long{delta} * step + steps / 2, steps);
}

}  // namespace

void draw_naive_line(int x0, int y0, int x1, int y1, int mu, const rgb c) {
    for (int x = x0; x <= x1 && x0 < x1; ++x)
        put_pixel(x, quotient_down(long{y1 - y0} * x - mu, x1 - x0), c);
}
DESSIN_REFERENCE(draw_naive_line);

void draw_arithmetic_line(int x0, int y0, int x1, int y1, const rgb c) {
    const int steps = std::max(std::abs(x1 - x0), std::abs(y1 - y0));
    for (int i = 0; i <= steps; ++i) {
        put_pixel(x0 + centred_advance(x1 - x0, i, steps), y0 + centred_advance(y1 - y0, i, steps),
                  c);
    }
}
DESSIN_REFERENCE(draw_arithmetic_line);

void draw_thick_line(int x0, int y0, int x1, int y1, int thickness, const rgb c) {
    const bool steep = std::abs(y1 - y0) > std::abs(x1 - x0);
    for (int layer = 0; layer < thickness; ++layer) {
        const int shift = layer - (thickness - 1) / 2;
        const int dx = steep ? shift : 0;
        const int dy = steep ? 0 : shift;
        draw_arithmetic_line(x0 + dx, y0 + dy, x1 + dx, y1 + dy, c);
    }
}
DESSIN_REFERENCE(draw_thick_line);

int line_3d(int x0, int y0, int z0, int x1, int y1, int z1, int out[][3]) {
    const std::array start{x0, y0, z0};
    const std::array delta{x1 - x0, y1 - y0, z1 - z0};
    const int steps = std::max({std::abs(delta[0]), std::abs(delta[1]), std::abs(delta[2])});
    for (int i = 0; i <= steps; ++i) {
        for (std::size_t k = 0; k < 3; ++k)
            out[i][k] = start[k] + centred_advance(delta[k], i, steps);
    }
    return steps + 1;
}
DESSIN_REFERENCE(line_3d);
