#include "report/number_grid.h"

#include <fmt/format.h>

#include "report/window.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr int room_for_numbers = 78;
constexpr std::array<const char*, 3> number_panels{"ui.input", "ui.expected", "ui.obtained"};

std::string padded(const std::string& text, std::size_t width) {
    return text + std::string(width - std::min(width, count_characters(text)), ' ');
}

struct NumberGrid {
    const Illustration& picture;
    const ImageNumbers& numbers;
    Window window;
    std::size_t cell;
    bool colour;

    std::size_t width() const {
        return std::max<std::size_t>(cell * static_cast<std::size_t>(window.size.width), 9);
    }

    std::string row(std::size_t panel, int y) const {
        std::string text;
        for (int x = window.low.x; x <= window.high().x; ++x) {
            const bool is_wrong =
                panel == 2 && std::ranges::count(picture.difference.wrong_colour, Point{x, y}) > 0;
            const std::string one =
                padded(numbers.pixels.at(panel)[picture.expected.size().index({x, y})] +
                           (is_wrong ? "*" : ""),
                       cell);
            text += is_wrong && colour ? "\033[1;31m" + one + "\033[0m" : one;
        }
        return text +
               std::string(width() - cell * static_cast<std::size_t>(window.size.width), ' ');
    }

    void add_panels(std::span<const std::size_t> panels, const Wording& say,
                    std::vector<std::string>& lines) const {
        std::string& heading = lines.emplace_back("    ");
        for (const std::size_t panel : panels)
            heading += padded(say(number_panels.at(panel)), width()) + "  ";
        for (int y = window.high().y; y >= window.low.y; --y) {
            std::string& line = lines.emplace_back(fmt::format("{:>3} ", picture.row_name(y)));
            for (const std::size_t panel : panels)
                line += row(panel, y) + (panel == panels.back() ? "" : "| ");
        }
    }
};

}  // namespace

std::vector<std::string> draw_in_numbers(const Illustration& picture, const ImageNumbers& numbers,
                                         const Wording& say, bool colour, int most_rows) {
    std::vector<std::size_t> panels;
    std::size_t cell = 0;
    for (std::size_t panel = 0; panel < numbers.pixels.size(); ++panel) {
        if (!numbers.pixels.at(panel).empty()) panels.push_back(panel);
        for (const std::string& text : numbers.pixels.at(panel))
            cell = std::max(cell, text.size() + 2);
    }
    const Size size = picture.expected.size();
    const int count = static_cast<int>(panels.size());
    const bool is_abreast = count * (size.width * static_cast<int>(cell) + 2) <= room_for_numbers;
    const Size shown{std::clamp((room_for_numbers - 2) / static_cast<int>(cell), 1, size.width),
                     std::clamp(is_abreast ? most_rows : most_rows / count, 1, size.height)};
    const Point first = std::ranges::min(picture.difference.wrong_colour, {},
                                         [&](Point p) { return size.index(p); });
    const Window window{{std::clamp(first.x - shown.width / 2, 0, size.width - shown.width),
                         std::clamp(first.y - shown.height / 2, 0, size.height - shown.height)},
                        shown};
    const NumberGrid grid{picture, numbers, window, cell, colour};
    std::vector<std::string> lines;
    for (std::size_t i = 0; i < (is_abreast ? 1 : panels.size()); ++i)
        grid.add_panels(is_abreast ? std::span(panels) : std::span(panels).subspan(i, 1), say,
                        lines);
    std::string key = "    * " + say("ui.differs");
    if (shown.width < size.width)
        key += "   " + say("ui.columns", {{"first", window.low.x}, {"last", window.high().x}});
    lines.push_back(numbers.members.empty() ? key : key + "   " + one_line(numbers.members, 50));
    for (std::string& line : lines) line.erase(line.find_last_not_of(' ') + 1);
    return lines;
}

}  // namespace dessin
