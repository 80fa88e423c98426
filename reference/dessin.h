#pragma once

// The squelette's C API, for the sheet `dessin`. It draws on dessin::reference::surface.
extern "C" {

using rgb = int[3];

void put_pixel(int x, int y, const rgb c);
void print_canvas();
void draw_h_line(int y, int x0, int x1, const rgb c);
void draw_v_line(int x, int y0, int y1, const rgb c);
void draw_rectangle(int x0, int y0, int x1, int y1, const rgb c);
void fill_rectangle(int x0, int y0, int x1, int y1, const rgb c);
void fill_disk(int xc, int yc, int radius, const rgb c);
int clamp(double x);
void mix(const rgb c0, const rgb c1, double alpha, double beta, rgb result);
void draw_h_gradient(int y, int x0, int x1, const rgb c0, const rgb c1);
void fill_disk_gradient(int xc, int yc, int radius, const rgb c_center, const rgb c_edge);
void get_pixel(int x, int y, rgb result);
void mix_pixel(int x, int y, double alpha, double beta, const rgb c);
void add_disk(int xc, int yc, int radius, const rgb c);
void draw_line(int x0, int y0, int x1, int y1, const rgb c);
void draw_spokes(int xc, int yc, int radius, int nb_spokes, const rgb c);
void bresenham_low(int x0, int y0, int x1, int y1, const rgb c);
void bresenham_high(int x0, int y0, int x1, int y1, const rgb c);
void bresenham(int x0, int y0, int x1, int y1, const rgb c);
void draw_circle(int xc, int yc, int radius, const rgb c);
}
