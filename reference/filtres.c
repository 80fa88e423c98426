/* The solution of the sheet `filtres`. Its statement gives the definitions and their sources. */
#include <math.h>
#include <stdlib.h>

/* At 45 degrees a line may be walked either way; filtres-rows.c takes the other. */
#ifndef ROWS_AT_45
#define ROWS_AT_45 0
#endif

typedef int rgb[3];

void put_pixel(int x, int y, rgb c);
void mix_pixel(int x, int y, double alpha, double beta, rgb c);

void dither_pixel(int x, int y, int level, int orientation, rgb c) {
    const char* matrices[] = {"037514862", "268415730", "850613247", "742316058"};
    if (orientation < 1 || orientation > 4) return;
    for (int cell = 0; cell < 9; cell++) {
        if (level > matrices[orientation - 1][cell] - '0')
            put_pixel(3 * x + cell % 3, 3 * y + 2 - cell / 3, c);
    }
}

static int sign(int value) {
    return (value > 0) - (value < 0);
}

/* `intensity(h, m)` is for a pixel from whose centre the line, of slope m, is h along the minor
 * axis. */
static void filter_line(int x0, int y0, int x1, int y1, double (*intensity)(double, double),
                        rgb c) {
    const int steep = abs(y1 - y0) + ROWS_AT_45 > abs(x1 - x0);
    const int run = steep ? y1 - y0 : x1 - x0;
    const double slope = (double)(steep ? x1 - x0 : y1 - y0) / run;
    for (int i = 0; abs(i) <= abs(run); i += sign(run)) {
        for (int j = (int)floor(slope * i) - 2; j <= slope * i + 3; j++) {
            const double share = intensity(slope * i - j, slope);
            mix_pixel(x0 + (steep ? j : i), y0 + (steep ? i : j), share, 1 - share, c);
        }
    }
}

double area_below(double h, double m) {
    if (h > 0) return 1 - area_below(-h, m);
    if (h >= (m - 1) / 2) return h + 0.5;
    const double corner = h + (1 + m) / 2;
    return corner > 0 ? corner * corner / (2 * m) : 0;
}

static double covered_area(double h, double m) {
    const double half = sqrt(1 + m * m) / 2;
    return area_below(h + half, fabs(m)) - area_below(h - half, fabs(m));
}

void draw_line_area(int x0, int y0, int x1, int y1, rgb c) {
    filter_line(x0, y0, x1, y1, covered_area, c);
}

double cone_weight(double d) {
    const int slices = 40;
    double volume = 0;
    for (int i = 0; i < slices; i++) {
        const double u = fabs(d - 0.5 + (i + 0.5) / slices);
        if (u >= 1) continue;
        const double s = sqrt(1 - u * u);
        volume += u > 0 ? s - u * u * log((1 + s) / u) : 1;
    }
    return 3 / M_PI * volume / slices;
}

static double cone_volume(double h, double m) {
    return cone_weight(h / sqrt(1 + m * m));
}

void draw_line_cone(int x0, int y0, int x1, int y1, rgb c) {
    filter_line(x0, y0, x1, y1, cone_volume, c);
}

static double weighted_samples(double h, double m) {
    int sum = 0;
    for (int i = -2; i <= 2; i++) {
        for (int j = -2; j <= 2; j++) {
            if (2 * fabs(h + (m * i - j) / 3) <= sqrt(1 + m * m))
                sum += (3 - abs(i)) * (3 - abs(j));
        }
    }
    return sum / 81.0;
}

void draw_line_crow(int x0, int y0, int x1, int y1, rgb c) {
    filter_line(x0, y0, x1, y1, weighted_samples, c);
}

static int orientation_of(int dx, int dy) {
    if (dx < 0 && dy >= 0) return 1;
    if (dx > 0 && dy <= 0) return 2;
    return dy > 0 ? 3 : 4;
}

/* For the second pixel, which is (u, v) from the first. */
static int orientation_beside(int first, int u, int v) {
    if (first <= 2) return v > u ? 2 : 1;
    return u + v > 0 ? 3 : 4;
}

void draw_line_dithered(int x0, int y0, int x1, int y1, rgb c) {
    const int dx = x1 - x0;
    const int dy = y1 - y0;
    const int steep = abs(dy) > abs(dx);
    const int n = abs(steep ? dy : dx);
    const int first = orientation_of(dx, dy);
    int error = 0;
    dither_pixel(x0, y0, 9, first, c);
    for (int i = 0; i < n; i++) {
        error += abs(steep ? dx : dy);
        const int turns = 2 * error > n;
        if (turns) error -= n;
        if (turns || !steep) x0 += sign(dx);
        if (turns || steep) y0 += sign(dy);
        const int level = (18 * abs(error) + n) / (2 * n);
        const int u = steep ? sign(error * dx) : 0;
        const int v = steep ? 0 : sign(error * dy);
        dither_pixel(x0, y0, 9 - level, first, c);
        dither_pixel(x0 + u, y0 + v, level, orientation_beside(first, u, v), c);
    }
}

static int conic(int a, int b, int c, int d, int e, int u, int v) {
    return (a * u + b * v + d) * u + (c * v + e) * v;
}

void trace_conic(int x0, int y0, int a, int b, int c, int d, int e, int steps, rgb ink) {
    for (int i = 0, u = 0, v = 0; i <= steps; i++) {
        put_pixel(x0 + u, y0 + v, ink);
        const int su = -sign(b * u + 2 * c * v + e);
        const int sv = sign(2 * a * u + b * v + d);
        const int both = abs(conic(a, b, c, d, e, u + su, v + sv));
        const int across = abs(conic(a, b, c, d, e, u + su, v));
        const int up = abs(conic(a, b, c, d, e, u, v + sv));
        const int diagonal = su == 0 || sv == 0 || (both <= across && both <= up);
        if (diagonal || across <= up) u += su;
        if (diagonal || across > up) v += sv;
    }
}

void trace_conic_4(int x0, int y0, int a, int b, int c, int d, int e, int steps, rgb ink) {
    for (int i = 0, u = 0, v = 0; i <= steps; i++) {
        put_pixel(x0 + u, y0 + v, ink);
        const int su = -sign(b * u + 2 * c * v + e);
        const int sv = sign(2 * a * u + b * v + d);
        if (sv == 0 || (su != 0 && (conic(a, b, c, d, e, u, v) >= 0) == (su != sv))) {
            u += su;
        } else {
            v += sv;
        }
    }
}

void draw_turned_parabola(int xv, int yv, int p, int q, int k, int steps, rgb ink) {
    trace_conic(xv, yv, q * q, -2 * p * q, p * p, -k * p, -k * q, steps, ink);
    trace_conic(xv, yv, -q * q, 2 * p * q, -p * p, k * p, k * q, steps, ink);
}
