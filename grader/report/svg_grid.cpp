#include "report/svg_grid.h"

#include <fmt/format.h>

#include "report/window.h"
#include "support/text.h"

namespace dessin {
namespace {

/// In these drawings the pixel (x, y) is the unit square whose top left corner is (x, -y).
std::string pixel_squares(const Canvas& canvas, const Illustration& picture, const Window& window) {
    std::string svg;
    for_each_point(window.size, [&](Point cell) {
        const Point p = window.low + cell;
        if (canvas[p] == (*picture.backdrop)[p] && !picture.shows_backdrop) return;
        svg += fmt::format(R"svg(<rect x="{}" y="{}" width="1" height="1" fill="rgb({})"/>)svg",
                           p.x, -p.y, fmt::join(canvas[p], ","));
    });
    return svg;
}

/// Each pixel's numbers, one above the other, while there is room to read them.
std::string pixel_numbers(const Illustration& picture, Panel panel, const Canvas& canvas) {
    const Size size = canvas.size();
    if (!picture.numbers || panel == Panel::Difference || std::max(size.width, size.height) > 6)
        return "";
    const auto& texts = picture.numbers->pixels.at(panel == Panel::Input      ? 0
                                                   : panel == Panel::Expected ? 1
                                                                              : 2);
    std::string svg;
    for_each_point(size, [&](Point p) {
        const auto parts = split(texts[size.index(p)], ',');
        const bool is_light = 3 * canvas[p][0] + 6 * canvas[p][1] + canvas[p][2] > 1200;
        for (double place = 0.5 - static_cast<double>(parts.size()) / 2;
             const std::string_view part : parts)
            svg +=
                fmt::format(R"(<text x="{}.5" y="{:.2f}" font-size=".2" style="fill:{}">{}</text>)",
                            p.x, 0.57 - p.y + 0.23 * place++, is_light ? "#000" : "#fff", part);
    });
    return svg;
}

std::string verdict_marks(const Illustration& picture) {
    constexpr std::array symbols{"", "right", "missing", "extra", "wrong-colour"};
    const Size size = picture.expected.size();
    const std::vector<PixelVerdict> verdicts = pixel_verdicts(picture);
    std::string svg;
    for_each_point(size, [&](Point p) {
        const auto verdict = static_cast<std::size_t>(verdicts[size.index(p)]);
        if (verdict != 0)
            svg +=
                fmt::format(R"(<use href="#{}" x="{}" y="{}"/>)", symbols.at(verdict), p.x, -p.y);
    });
    return svg;
}

std::string grid_and_axes(const Illustration& picture, const Window& window, double font) {
    const int step = font < 0.65 ? 1 : font < 1.2 ? 2 : 5;
    const Point high = window.high();
    std::string lines;
    std::string labels;
    for (int x = window.low.x; x <= high.x + 1; ++x) {
        lines += fmt::format("M{} {}v{}", x, -high.y, window.size.height);
        if (x % step != 0 || x > high.x) continue;
        labels += fmt::format(R"(<text x="{}.5" y="{:.2f}">{}</text>)", x,
                              1 - window.low.y + 1.1 * font, x);
    }
    for (int y = window.low.y - 1; y <= high.y; ++y) {
        lines += fmt::format("M{} {}h{}", window.low.x, -y, window.size.width);
        if (picture.row_name(y) % step != 0 || y < window.low.y) continue;
        labels += fmt::format(R"(<text x="{:.2f}" y="{:.2f}">{}</text>)", window.low.x - 0.9 * font,
                              0.5 - y + 0.35 * font, picture.row_name(y));
    }
    return fmt::format(R"(<path class="lines" d="{}"/><g font-size="{:.2f}">{}</g>)", lines, font,
                       labels);
}

std::string ideal_shape(const std::vector<Polyline>& shape, const Window& window) {
    std::string path;
    for (const Polyline& line : shape) {
        for (const Position& p : line) {
            path +=
                fmt::format("{}{:.2f} {:.2f}", &p == line.data() ? 'M' : 'L', p.x + 0.5, 0.5 - p.y);
        }
    }
    if (path.empty()) return "";
    return fmt::format(R"(<svg x="{0}" y="{1}" width="{2}" height="{3}" viewBox="{0} {1} {2} {3}">)"
                       R"(<path class="halo" d="{4}"/><path class="ideal" d="{4}"/></svg>)",
                       window.low.x, -window.high().y, window.size.width, window.size.height, path);
}

}  // namespace

std::vector<Panel> panels_of(const Illustration& picture) {
    std::vector panels{Panel::Expected, Panel::Obtained, Panel::Difference};
    if (picture.numbers && !picture.numbers->pixels[0].empty())
        panels.insert(panels.begin(), Panel::Input);
    return panels;
}

std::string draw_in_svg(const Illustration& picture, Panel panel) {
    const Window window = choose_window(picture, picture.expected.size());
    const double font =
        std::max({window.size.width, window.size.height, picture.numbers ? 3 : 7}) / 20.0;
    const Canvas& canvas = panel == Panel::Input      ? *picture.backdrop
                           : panel == Panel::Expected ? picture.expected
                                                      : picture.obtained;
    const std::string pixels =
        panel == Panel::Difference
            ? verdict_marks(picture)
            : pixel_squares(canvas, picture, window) + pixel_numbers(picture, panel, canvas);
    return fmt::format(
        R"(<svg class="grid" data-top="{}" viewBox="{:.2f} {:.2f} {:.2f} {:.2f}">)"
        R"(<path class="paper" d="M{} {}h{}v{}h-{}z"/><g class="pixels">{}</g>{}{}</svg>)",
        picture.row_name(0), window.low.x - 1.8 * font, -window.high().y - 0.3 * font,
        window.size.width + 2.1 * font, window.size.height + 1.8 * font, window.low.x,
        -window.high().y, window.size.width, window.size.height, window.size.width, pixels,
        grid_and_axes(picture, window, font), ideal_shape(picture.ideal, window));
}

}  // namespace dessin
