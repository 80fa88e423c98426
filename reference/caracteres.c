/* The solution of the sheet `caracteres`. Its statement gives the definitions and their sources. */
#include <math.h>
#include <stdlib.h>

/* A pixel this near an edge is lit; in caracteres-strict.c it is not. So either is right. */
#ifndef SLACK
#define SLACK 1e-3
#endif

typedef int rgb[3];

void put_pixel(int x, int y, rgb c);

static int tent(int i, int m) {
    return 2 * i < m ? i + 1 : m - i;
}

void reduce_crow(int n, int m, const int* bits, int* out) {
    for (int block = 0; block < n * n / m / m; block++) {
        const int corner = block / (n / m) * m * n + block % (n / m) * m;
        int sum = 0;
        int total = 0;
        for (int cell = 0; cell < m * m; cell++) {
            const int weight = tent(cell / m, m) * tent(cell % m, m);
            sum += weight * bits[corner + cell / m * n + cell % m];
            total += weight;
        }
        out[block] = (int)lround(255.0 * sum / total);
    }
}

/* From the centre of pixel k to that of bit i, in pixels. */
static double offset(int i, int k, int m) {
    return (i + 0.5) / m - (k + 0.5);
}

void reduce_warnock(int n, int m, double radius, const int* bits, int* out) {
    const int side = n / m;
    for (int pixel = 0; pixel < side * side; pixel++) {
        double sum = 0;
        double total = 0;
        for (int bit = 0; bit < n * n; bit++) {
            const double d =
                hypot(offset(bit / n, pixel / side, m), offset(bit % n, pixel % side, m));
            const double weight = d < radius ? 1 + cos(M_PI * d / radius) : 0;
            sum += weight * bits[bit];
            total += weight;
        }
        out[pixel] = (int)lround(255 * sum / total);
    }
}

static double spot(int i, int k, int m) {
    return fmax(0, 1 - fabs(offset(i, k, m)));
}

void fit_row(int n, int m, const int* bits, double* out) {
    for (int k = 0; k < n / m; k++) out[k] = 0;
    for (int turn = 0; turn < 40 * n / m; turn++) {
        const int k = turn % (n / m);
        double along = 0;
        double norm = 0;
        for (int i = 0; i < n; i++) {
            double lacking = bits[i];
            for (int j = 0; j < n / m; j++) lacking -= out[j] * spot(i, j, m);
            along += lacking * spot(i, k, m);
            norm += spot(i, k, m) * spot(i, k, m);
        }
        out[k] = fmin(fmax(out[k] + along / norm, 0), 1);
    }
}

void draw_runs(int x, int y, int width, int count, const int* runs, rgb c) {
    for (int run = 0, cell = 0; run < count; run++) {
        for (int left = runs[run]; left > 0; left--, cell++) {
            if (run % 2 == 1) put_pixel(x + cell % width, y - cell / width, c);
        }
    }
}

void place_point(double u, double v, int x, int y, double scale, double angle, double out[2]) {
    out[0] = x + scale * (u * cos(angle) - v * sin(angle));
    out[1] = y + scale * (u * sin(angle) + v * cos(angle));
}

/* How far (x, y) is from the segment ab. `t` is where its nearest point lies, from 0 to 1. */
static double distance_to(const double* a, const double* b, int x, int y, double* t) {
    const double dx = b[0] - a[0];
    const double dy = b[1] - a[1];
    const double squared = dx * dx + dy * dy;
    *t = squared > 0 ? fmin(fmax(((x - a[0]) * dx + (y - a[1]) * dy) / squared, 0), 1) : 0;
    return hypot(a[0] + *t * dx - x, a[1] + *t * dy - y);
}

/* Gives the furthest that a point is from (x, y), rounded up. */
static int place_all(int n, const double* points, int x, int y, double scale, double angle,
                     double placed[][2]) {
    double reach = 0;
    for (int i = 0; i < n; i++, points += 2) {
        place_point(points[0], points[1], x, y, scale, angle, placed[i]);
        reach = fmax(reach, scale * hypot(points[0], points[1]));
    }
    return (int)ceil(reach);
}

static int is_inside(int n, double corners[][2], int x, int y) {
    int inside = 0;
    for (int i = 0; i < n; i++) {
        const double* a = corners[i];
        const double* b = corners[(i + 1) % n];
        double t = 0;
        if (distance_to(a, b, x, y, &t) < fabs(SLACK)) return SLACK > 0;
        if ((a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]))
            inside = !inside;
    }
    return inside;
}

void fill_outline(int n, const double* points, int x, int y, double scale, double angle, rgb c) {
    double corners[n][2];
    const int reach = place_all(n, points, x, y, scale, angle, corners);
    for (int v = y - reach; v <= y + reach; v++) {
        for (int u = x - reach; u <= x + reach; u++) {
            if (is_inside(n, corners, u, v)) put_pixel(u, v, c);
        }
    }
}

void draw_skeleton(int n, const double* points, const double* radii, int x, int y, double scale,
                   double angle, rgb c) {
    double joints[n][2];
    const int far = place_all(n, points, x, y, scale, angle, joints);
    for (int i = 1; i < n; i++) {
        const int reach = far + (int)ceil(scale * fmax(radii[i - 1], radii[i]));
        for (int v = y - reach; v <= y + reach; v++) {
            for (int u = x - reach; u <= x + reach; u++) {
                double t = 0;
                const double distance = distance_to(joints[i - 1], joints[i], u, v, &t);
                if (distance <= scale * ((1 - t) * radii[i - 1] + t * radii[i]) + SLACK)
                    put_pixel(u, v, c);
            }
        }
    }
}
