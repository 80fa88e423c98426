#include <array>
#include <map>
#include <vector>

#include "reference/conic.h"
#include "reference/registry.h"
#include "reference/sequels.h"
#include "reference/surface.h"

using dessin::reference::Conic;
using dessin::reference::Crossing;
using dessin::reference::surface;

namespace {

using Pixel = std::pair<int, int>;

/// Visits the two pixels on either side of a crossing, each with its intensity.
template <typename Visit>
void share_between_two(const Crossing& at, Visit visit) {
    const double minor = at.on_row ? at.x : at.y;
    const int below = static_cast<int>(std::floor(minor));
    const int major = static_cast<int>(std::lround(at.on_row ? at.y : at.x));
    for (const int side : {below, below + 1}) {
        visit(at.on_row ? Pixel(side, major) : Pixel(major, side), 1 - std::abs(minor - side));
    }
}

void smooth_conic(const Conic& conic, const rgb c) {
    // Where the major axis changes a pixel is met twice, and must be blended once.
    std::map<Pixel, double> intensities;
    for_each_crossing(conic, [&](const Crossing& at) {
        if (!at.along_major_axis) return;
        share_between_two(at, [&](Pixel pixel, double share) {
            intensities[pixel] = std::max(intensities[pixel], share);
        });
    });
    for (const auto& [pixel, share] : intensities)
        mix_pixel(pixel.first, pixel.second, share, 1 - share, c);
}

/// Recolours the seed's region, and with `rim` the pixels that touch it too.
void fill_region(int x, int y, const rgb c, bool rim) {
    if (!surface.contains(x, y) || std::equal(c, c + 3, surface.get(x, y).begin())) return;
    rgb old;
    get_pixel(x, y, old);
    for (std::vector<Pixel> pending{{x, y}}; !pending.empty();) {
        const auto [u, v] = pending.back();
        pending.pop_back();
        if (!surface.contains(u, v)) continue;
        const bool inside = std::equal(old, old + 3, surface.get(u, v).begin());
        if (inside || rim) put_pixel(u, v, c);
        if (inside) pending.insert(pending.end(), {{u + 1, v}, {u - 1, v}, {u, v + 1}, {u, v - 1}});
    }
}

}  // namespace

void draw_line_wu(int x0, int y0, int x1, int y1, const rgb c) {
    const int steps = std::max(std::abs(x1 - x0), std::abs(y1 - y0));
    for (int i = 0; i <= steps; ++i) {
        const double t = steps == 0 ? 0 : 1.0 * i / steps;
        const Crossing at{x0 + t * (x1 - x0), y0 + t * (y1 - y0),
                          std::abs(y1 - y0) > std::abs(x1 - x0), true};
        share_between_two(at, [&](Pixel pixel, double share) {
            mix_pixel(pixel.first, pixel.second, share, 1 - share, c);
        });
    }
}
DESSIN_REFERENCE(draw_line_wu);

void bresenham_smooth(int x0, int y0, int x1, int y1, const rgb c) {
    const bool steep = std::abs(y1 - y0) > std::abs(x1 - x0);
    const auto blend = [&](int a, int b, double share) {
        mix_pixel(steep ? b : a, steep ? a : b, share, 1 - share, c);
    };
    const int run = steep ? y1 - y0 : x1 - x0;
    const int rise = steep ? x1 - x0 : y1 - y0;
    // `error` is |run| times the distance from the pixel up to the ideal line.
    for (int i = 0, b = steep ? x0 : y0, error = 0; i <= std::abs(run); ++i, error += rise) {
        if (2 * std::abs(error) > std::abs(run)) {
            b += error > 0 ? 1 : -1;
            error -= error > 0 ? std::abs(run) : -std::abs(run);
        }
        const int a = (steep ? y0 : x0) + (run < 0 ? -i : i);
        const double away = run == 0 ? 0 : std::abs(1.0 * error / run);
        blend(a, b, 1 - away);
        blend(a, error > 0 ? b + 1 : b - 1, away);
    }
}
DESSIN_REFERENCE(bresenham_smooth);

void draw_ellipse_smooth(int xc, int yc, int a, int b, const rgb c) {
    draw_rotated_ellipse_smooth(xc, yc, a, b, 0, 1, c);
}
DESSIN_REFERENCE(draw_ellipse_smooth);

void draw_rotated_ellipse_smooth(int xc, int yc, int a, int b, int m, int p, const rgb c) {
    smooth_conic(Conic::ellipse(xc, yc, a, b, m, p), c);
}
DESSIN_REFERENCE(draw_rotated_ellipse_smooth);

void draw_parabola_smooth(int xa, int ya, int xb, int yb, int xc, const rgb c) {
    smooth_conic(Conic::parabola(xa, ya, xb, yb, xc), c);
}
DESSIN_REFERENCE(draw_parabola_smooth);

void dither_pixel(int x, int y, int level, int orientation, const rgb c) {
    // For each orientation, the cells 3i + j in the order in which they light up.
    constexpr std::array<std::array<int, 9>, 4> order{{{0, 4, 8, 1, 5, 3, 7, 2, 6},
                                                       {8, 4, 0, 7, 3, 5, 1, 6, 2},
                                                       {2, 4, 6, 5, 7, 1, 3, 8, 0},
                                                       {6, 4, 2, 3, 1, 7, 5, 0, 8}}};
    if (orientation < 1 || orientation > 4) return;
    for (int rank = 0; rank < std::min(level, 9); ++rank) {
        const int cell =
            order[static_cast<std::size_t>(orientation - 1)][static_cast<std::size_t>(rank)];
        put_pixel(3 * x + cell % 3, 3 * y + 2 - cell / 3, c);
    }
}
DESSIN_REFERENCE(dither_pixel);

void reduce_glyph(int n, int m, const int* bits, int* out) {
    const int side = n / m;
    std::fill_n(out, side * side, 0);
    for (int at = 0; at < n * n; ++at)
        out[at / n / m * side + at % n / m] += bits[at] != 0 ? 255 : 0;
    for (int at = 0; at < side * side; ++at) out[at] = (out[at] + m * m / 2) / (m * m);
}
DESSIN_REFERENCE(reduce_glyph);

void flood_fill(int x, int y, const rgb c) {
    fill_region(x, y, c, false);
}
DESSIN_REFERENCE(flood_fill);

void fill_smooth(int x, int y, const rgb c) {
    fill_region(x, y, c, true);
}
DESSIN_REFERENCE(fill_smooth);
