#include "report/text_grid.h"

#include <fmt/format.h>

#include "report/number_grid.h"
#include "report/window.h"

namespace dessin {
namespace {

struct Glyph {
    const char* plain;
    const char* style;
    const char* meaning;
};

/// By PixelVerdict.
constexpr std::array<Glyph, 5> glyphs{{{".", "2", ""},
                                       {"#", "0", "ui.drawn"},
                                       {"o", "1;36", "ui.missing"},
                                       {"X", "1;31", "ui.extra"},
                                       {"~", "1;33", "ui.wrong_colour"}}};

std::string glyph_text(PixelVerdict verdict, bool colour) {
    const Glyph& glyph = glyphs.at(static_cast<std::size_t>(verdict));
    return colour ? fmt::format("\033[{}m{}\033[0m", glyph.style, glyph.plain) : glyph.plain;
}

std::string x_axis(const Window& window) {
    const bool crowded = window.high().x >= 10;
    std::string axis;
    for (int x = window.low.x; x <= window.high().x; ++x) {
        axis += crowded && x % 2 != 0 ? "  " : fmt::format("{:>2}", x);
    }
    return axis;
}

}  // namespace

std::vector<std::string> draw_in_text(const Illustration& picture, const Wording& say, bool colour,
                                      int most_rows) {
    if (picture.numbers) return draw_in_numbers(picture, *picture.numbers, say, colour, most_rows);
    const Window window = choose_window(picture, {15, most_rows});
    const std::vector<PixelVerdict> verdicts = pixel_verdicts(picture);
    std::vector<std::string> lines{fmt::format("   y  {:<{}}   y  {}", say("ui.expected"),
                                               2 * window.size.width + 1, say("ui.obtained"))};
    // Shapes can be told from a plain ground, but not from the usual gradient.
    const Rgb ground = picture.backdrop->pixels()[0];
    const bool has_scenery = picture.shows_backdrop && picture.backdrop->pixels()[1] == ground;
    std::set<PixelVerdict> shown{PixelVerdict::Right};
    for (int y = window.high().y; y >= window.low.y; --y) {
        std::string expected;
        std::string obtained;
        for (int x = window.low.x; x <= window.high().x; ++x) {
            const bool wanted = picture.expected[{x, y}] != (*picture.backdrop)[{x, y}];
            const PixelVerdict verdict = verdicts[picture.expected.size().index({x, y})];
            const bool in_scenery = has_scenery && (*picture.backdrop)[{x, y}] != ground;
            const auto cell = [&](PixelVerdict one) {
                return in_scenery && one == PixelVerdict::Untouched ? " +"
                                                                    : " " + glyph_text(one, colour);
            };
            expected += cell(wanted ? PixelVerdict::Right : PixelVerdict::Untouched);
            obtained += cell(verdict);
            if (verdict != PixelVerdict::Untouched) shown.insert(verdict);
        }
        lines.push_back(
            fmt::format("{0:>4} {1}  {0:>4} {2}", picture.row_name(y), expected, obtained));
    }
    lines.push_back(fmt::format("     {0} x     {0} x", x_axis(window)));
    std::string key = "   ";
    for (const PixelVerdict verdict : shown) {
        key += "   " + glyph_text(verdict, colour) + " " +
               say(glyphs.at(static_cast<std::size_t>(verdict)).meaning);
    }
    lines.push_back(has_scenery ? key + "   + " + say("ui.scenery") : key);
    return lines;
}

}  // namespace dessin
