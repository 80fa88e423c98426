#pragma once

#include "sheets/dessin/exercises.h"

// The sheets that follow "Un peu de dessin".
namespace dessin {

Sheet droites_sheet();
Sheet courbes_sheet();
Sheet lissage_sheet();

Function thick_line_function();
Function line_3d_function();
Function dither_function();
Function glyph_function();
Function flood_fill_function();
Function smooth_fill_function();

inline Sheet sequel(std::string name, std::vector<Function> functions,
                    std::vector<Figure> figures) {
    return {
        std::move(name),
        {put_pixel_function(), get_pixel_function(), mix_pixel_function(), print_canvas_function()},
        std::move(functions),
        std::move(figures),
        {90, 60}};
}

}  // namespace dessin
