#pragma once

#include "reference/dessin.h"

// The C API of the sheets that follow `dessin`.
extern "C" {

// droites
void draw_naive_line(int x0, int y0, int x1, int y1, int mu, const rgb c);
void draw_arithmetic_line(int x0, int y0, int x1, int y1, const rgb c);
void draw_thick_line(int x0, int y0, int x1, int y1, int thickness, const rgb c);
int line_3d(int x0, int y0, int z0, int x1, int y1, int z1, int out[][3]);

// courbes
void draw_circle_incremental(int xc, int yc, int r, const rgb c);
void draw_ellipse(int xc, int yc, int a, int b, const rgb c);
void draw_rotated_ellipse(int xc, int yc, int a, int b, int m, int p, const rgb c);
void draw_parabola(int xa, int ya, int xb, int yb, int xc, const rgb c);
void bezier_point(const double p[2], const double ctrl[2], const double q[2], double t,
                  double out[2]);
void draw_bezier(int x0, int y0, int cx, int cy, int x1, int y1, const rgb c);

// lissage
void draw_line_wu(int x0, int y0, int x1, int y1, const rgb c);
void bresenham_smooth(int x0, int y0, int x1, int y1, const rgb c);
void draw_ellipse_smooth(int xc, int yc, int a, int b, const rgb c);
void draw_rotated_ellipse_smooth(int xc, int yc, int a, int b, int m, int p, const rgb c);
void draw_parabola_smooth(int xa, int ya, int xb, int yb, int xc, const rgb c);
void dither_pixel(int x, int y, int level, int orientation, const rgb c);
void reduce_glyph(int n, int m, const int* bits, int* out);
void flood_fill(int x, int y, const rgb c);
void fill_smooth(int x, int y, const rgb c);
}
