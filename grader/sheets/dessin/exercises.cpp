#include "sheets/dessin/exercises.h"

#include "reference/dessin.h"
#include "sheets/figure_colours.h"
#include "sheets/shapes/round.h"
#include "sheets/shapes/segment.h"

namespace dessin {
namespace {

std::vector<Figure> dessin_figures() {
    using namespace figure_colours;
    return {
        {"first_image",
         {3, 2},
         as_rgb(black),
         [] {
             draw_h_line(1, 0, 1, red);
             put_pixel(2, 1, blue);
             put_pixel(0, 0, green);
             put_pixel(1, 0, white);
             put_pixel(2, 0, lightgray);
         }},
        {"red_canvas", {600, 400}, as_rgb(black), [] { fill_rectangle(0, 0, 599, 399, red); }},
        {"added_disks",
         {201, 201},
         as_rgb(black),
         [] {
             add_disk(100, 130, 55, red);
             add_disk(68, 75, 55, green);
             add_disk(132, 75, 55, blue);
         }},
        {"spokes", {201, 201}, as_rgb(white), [] { draw_spokes(100, 100, 100, 36, black); }},
        {"wheel",
         {101, 101},
         as_rgb(white),
         [] {
             draw_spokes(50, 50, 50, 36, black);
             draw_circle(50, 50, 50, red);
         }},
    };
}

Function bresenham_function(const std::string& name, double points, const Direction& allowed) {
    return in_integers(segment_function("XIII.11", name, points, allowed),
                       {"draw_line", "draw_spokes"});
}

}  // namespace

Sheet dessin_sheet() {
    Sheet sheet{
        "dessin",
        {put_pixel_function()},
        {print_canvas_function(),
         {.exercise = "XIII.2", .signature = parse_signature("int main(void)"), .points = 0.5},
         h_line_function(),
         v_line_function(),
         rectangle_function(),
         filled_rectangle_function(),
         disk_function(),
         clamp_function(),
         mix_function(),
         h_gradient_function(),
         disk_gradient_function(),
         get_pixel_function(),
         mix_pixel_function(),
         added_disk_function(),
         segment_function("XIII.9", "draw_line", 2),
         spokes_function(),
         bresenham_function("bresenham_low", 0.75, [](Point d) { return std::abs(d.y) <= d.x; }),
         bresenham_function("bresenham_high", 0.75, [](Point d) { return std::abs(d.x) <= d.y; }),
         bresenham_function("bresenham", 0.5, any_direction),
         circle_function("XIII.12", "void draw_circle(int xc, int yc, int radius, rgb c)", 2)},
        dessin_figures()};
    sheet.sitting = {"XIII.1", "XIII.2", "XIII.3", "XIII.4", "XIII.5", "XIII.6", "XIII.7"};
    return sheet;
}

Sheet sequel(std::string name, std::vector<Function> functions, std::vector<Figure> figures) {
    return {
        std::move(name),
        {put_pixel_function(), get_pixel_function(), mix_pixel_function(), print_canvas_function()},
        std::move(functions),
        std::move(figures),
        {90, 60}};
}

}  // namespace dessin
