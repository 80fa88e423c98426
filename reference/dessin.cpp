#include "reference/dessin.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numbers>

#include "reference/registry.h"
#include "reference/strokes.h"
#include "reference/surface.h"

using dessin::reference::nearest;
using dessin::reference::put_four_ways;
using dessin::reference::sign;
using dessin::reference::surface;

namespace {

/// Visits the visible pixels of a disk, with their squared distance from its centre.
template <typename Visit>
void scan_disk(int xc, int yc, long radius, Visit visit) {
    for (long y = std::max(0L, yc - radius); y <= std::min(surface.height - 1L, yc + radius); ++y) {
        const long last = std::min(surface.width - 1L, xc + radius);
        for (long x = std::max(0L, xc - radius); x <= last; ++x) {
            const long distance2 = (x - xc) * (x - xc) + (y - yc) * (y - yc);
            if (distance2 > radius * radius) continue;
            visit(static_cast<int>(x), static_cast<int>(y), static_cast<double>(distance2));
        }
    }
}

void put_between(int x, int y, const rgb from, const rgb to, double share) {
    rgb colour;
    mix(from, to, 1 - share, share, colour);
    put_pixel(x, y, colour);
}

/// Bresenham's walk along an increasing major axis `a`, with the minor axis `b`.
template <typename Plot>
void walk_major_axis(int a0, int b0, int a1, int b1, Plot plot) {
    const long run = a1 - a0;
    const long rise = std::abs(b1 - b0);
    long error = 2 * rise - run;
    for (int a = a0, b = b0; a <= a1; ++a) {
        plot(a, b);
        if (error > 0) {
            b += sign(b1 - b0);
            error -= 2 * run;
        }
        error += 2 * rise;
    }
}

}  // namespace

void put_pixel(int x, int y, const rgb c) {
    if (surface.contains(x, y)) surface.set(x, y, c);
}
DESSIN_REFERENCE(put_pixel);

void print_canvas() {
    std::printf("P3\n%d %d\n255\n", surface.width, surface.height);
    for (int y = surface.height - 1; y >= 0; --y) {
        for (int x = 0; x < surface.width; ++x) {
            const auto pixel = surface.get(x, y);
            std::printf("%d %d %d\n", pixel[0], pixel[1], pixel[2]);
        }
    }
}
DESSIN_REFERENCE(print_canvas);

void draw_h_line(int y, int x0, int x1, const rgb c) {
    fill_rectangle(x0, y, x1, y, c);
}
DESSIN_REFERENCE(draw_h_line);

void draw_v_line(int x, int y0, int y1, const rgb c) {
    fill_rectangle(x, y0, x, y1, c);
}
DESSIN_REFERENCE(draw_v_line);

void draw_rectangle(int x0, int y0, int x1, int y1, const rgb c) {
    draw_h_line(y0, x0, x1, c);
    draw_h_line(y1, x0, x1, c);
    draw_v_line(x0, y0, y1, c);
    draw_v_line(x1, y0, y1, c);
}
DESSIN_REFERENCE(draw_rectangle);

void fill_rectangle(int x0, int y0, int x1, int y1, const rgb c) {
    const int right = std::min(std::max(x0, x1), surface.width - 1);
    const int top = std::min(std::max(y0, y1), surface.height - 1);
    for (int y = std::max(std::min(y0, y1), 0); y <= top; ++y) {
        for (int x = std::max(std::min(x0, x1), 0); x <= right; ++x) put_pixel(x, y, c);
    }
}
DESSIN_REFERENCE(fill_rectangle);

void fill_disk(int xc, int yc, int radius, const rgb c) {
    scan_disk(xc, yc, radius, [&](int x, int y, double) { put_pixel(x, y, c); });
}
DESSIN_REFERENCE(fill_disk);

int clamp(double x) {
    return x > 0 ? nearest(std::min(x, 255.0)) : 0;
}
DESSIN_REFERENCE(clamp);

void mix(const rgb c0, const rgb c1, double alpha, double beta, rgb result) {
    for (int k = 0; k < 3; ++k) result[k] = clamp(alpha * c0[k] + beta * c1[k]);
}
DESSIN_REFERENCE(mix);

void draw_h_gradient(int y, int x0, int x1, const rgb c0, const rgb c1) {
    const int right = std::min(std::max(x0, x1), surface.width - 1);
    for (int x = std::max(std::min(x0, x1), 0); x <= right; ++x) {
        put_between(x, y, c0, c1, x0 == x1 ? 0 : static_cast<double>(x - x0) / (x1 - x0));
    }
}
DESSIN_REFERENCE(draw_h_gradient);

void fill_disk_gradient(int xc, int yc, int radius, const rgb c_center, const rgb c_edge) {
    scan_disk(xc, yc, radius, [&](int x, int y, double distance2) {
        put_between(x, y, c_center, c_edge, radius == 0 ? 0 : std::sqrt(distance2) / radius);
    });
}
DESSIN_REFERENCE(fill_disk_gradient);

void get_pixel(int x, int y, rgb result) {
    if (surface.contains(x, y)) std::ranges::copy(surface.get(x, y), result);
}
DESSIN_REFERENCE(get_pixel);

void mix_pixel(int x, int y, double alpha, double beta, const rgb c) {
    if (!surface.contains(x, y)) return;
    auto pixel = surface.get(x, y);
    mix(c, pixel.data(), alpha, beta, pixel.data());
    surface.set(x, y, pixel.data());
}
DESSIN_REFERENCE(mix_pixel);

void add_disk(int xc, int yc, int radius, const rgb c) {
    scan_disk(xc, yc, radius, [&](int x, int y, double) { mix_pixel(x, y, 1, 1, c); });
}
DESSIN_REFERENCE(add_disk);

void draw_line(int x0, int y0, int x1, int y1, const rgb c) {
    const int steps = std::max(std::abs(x1 - x0), std::abs(y1 - y0));
    bool has_entered = false;
    for (int i = 0; i <= steps; ++i) {
        const double share = steps == 0 ? 0 : static_cast<double>(i) / steps;
        const int x = nearest(x0 + share * (x1 - x0));
        const int y = nearest(y0 + share * (y1 - y0));
        if (surface.contains(x, y)) {
            surface.set(x, y, c);
            has_entered = true;
        } else if (has_entered) {
            return;
        }
    }
}
DESSIN_REFERENCE(draw_line);

void draw_spokes(int xc, int yc, int radius, int nb_spokes, const rgb c) {
    for (int i = 0; i < nb_spokes; ++i) {
        const double angle = 2 * std::numbers::pi * i / nb_spokes;
        draw_line(xc, yc, xc + nearest(radius * std::cos(angle)),
                  yc + nearest(radius * std::sin(angle)), c);
    }
}
DESSIN_REFERENCE(draw_spokes);

void bresenham_low(int x0, int y0, int x1, int y1, const rgb c) {
    walk_major_axis(x0, y0, x1, y1, [&](int x, int y) { put_pixel(x, y, c); });
}
DESSIN_REFERENCE(bresenham_low);

void bresenham_high(int x0, int y0, int x1, int y1, const rgb c) {
    walk_major_axis(y0, x0, y1, x1, [&](int y, int x) { put_pixel(x, y, c); });
}
DESSIN_REFERENCE(bresenham_high);

void bresenham(int x0, int y0, int x1, int y1, const rgb c) {
    const bool shallow = std::abs(y1 - y0) <= std::abs(x1 - x0);
    if (shallow ? x1 < x0 : y1 < y0) {
        std::swap(x0, x1);
        std::swap(y0, y1);
    }
    (shallow ? bresenham_low : bresenham_high)(x0, y0, x1, y1, c);
}
DESSIN_REFERENCE(bresenham);

void draw_circle(int xc, int yc, int radius, const rgb c) {
    // The midpoint method: `error` is the circle's equation at (u - 1/2, v + 1), rounded up.
    long error = 1 - radius;
    for (int u = radius, v = 0; v <= u; ++v) {
        put_four_ways(xc, yc, u, v, c);
        put_four_ways(xc, yc, v, u, c);
        if (error >= 0) error -= 2L * --u;
        error += 2L * v + 3;
    }
}
DESSIN_REFERENCE(draw_circle);
