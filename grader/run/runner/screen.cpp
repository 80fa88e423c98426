#include "run/runner/screen.h"

#include <cmath>

#include "run/events.h"
#include "run/runner/driving.h"
#include "run/runner/memory.h"
#include "run/runner/numbers.h"

namespace dessin::runner {
namespace {

/// Where the levels of pixel (0, 0) are, and how many bytes further its neighbours' are.
struct ScreenLayout {
    std::array<char*, 3> levels = {};
    std::ptrdiff_t right = 0;
    std::ptrdiff_t below = 0;
    Scalar scalar = {};

    bool operator==(const ScreenLayout&) const = default;

    char* place(Point p, std::size_t level) const {
        return levels[level] + p.x * right + p.y * below;
    }
    /// A line is a row, or a column if those are what lies together.
    bool is_by_rows() const { return below >= right; }
    double scale() const { return scalar.is_real() ? 255 : 1; }
};

Size screen_size;
std::vector<Rgb> tile;
ScreenLayout screen;
bool is_shown = false;
/// Each line as the backdrop has it; empty if the backdrop or the layout has changed.
std::string lines_before;

const Rgb& backdrop_at(Point p) {
    const int index = p.y % protocol::tile_side * protocol::tile_side + p.x % protocol::tile_side;
    return tile[static_cast<std::size_t>(index)];
}

/// Visits the bytes of each line: once if its levels lie pixel by pixel, else once for each level.
template <typename Visit>
void for_each_line(Visit visit) {
    const auto [low, high] = std::ranges::minmax(screen.levels);
    const std::ptrdiff_t step = std::min(screen.right, screen.below);
    const bool is_planar = high - low >= step;
    const int length = screen.is_by_rows() ? screen_size.width : screen_size.height;
    const auto size = static_cast<std::size_t>((length - 1) * step + (is_planar ? 0 : high - low) +
                                               screen.scalar.bytes);
    for (int line = 0; line < (screen.is_by_rows() ? screen_size.height : screen_size.width);
         ++line) {
        const std::ptrdiff_t offset = line * std::max(screen.right, screen.below);
        for (std::size_t k = 0; k < (is_planar ? 3 : 1); ++k)
            visit(line, std::span((is_planar ? screen.levels[k] : low) + offset, size));
    }
}

void paint_backdrop() {
    if (lines_before.empty()) {
        for_each_point(screen_size, [](Point p) {
            for (std::size_t k = 0; k < 3; ++k)
                store_number(screen.place(p, k), screen.scalar, backdrop_at(p)[k] / screen.scale());
        });
        for_each_line(
            [](int, std::span<char> bytes) { lines_before.append(bytes.data(), bytes.size()); });
        return;
    }
    std::size_t at = 0;
    for_each_line([&](int, std::span<char> bytes) {
        at += lines_before.copy(bytes.data(), bytes.size(), at);
    });
}

void add_changes_of_line(int line, std::vector<Change>& changes) {
    for (int i = 0; i < (screen.is_by_rows() ? screen_size.width : screen_size.height); ++i) {
        const Point p = screen.is_by_rows() ? Point{i, line} : Point{line, i};
        const Rgb colour = screen_colour(p);
        if (colour == backdrop_at(p)) continue;
        Change& change = changes.emplace_back(
            Change{static_cast<std::uint16_t>(p.x), static_cast<std::uint16_t>(p.y), {}});
        for (std::size_t k = 0; k < 3; ++k) change.levels[k] = static_cast<std::int16_t>(colour[k]);
    }
}

}  // namespace

void load_screen_tile(protocol::Reader& request, int width, int height) {
    screen_size = {width, height};
    tile.resize(std::size_t{protocol::tile_side} * protocol::tile_side);
    for (Rgb& colour : tile) colour = request.read<Rgb>();
    lines_before.clear();
}

Rgb screen_colour(Point pixel) {
    Rgb colour{};
    for (std::size_t k = 0; k < 3; ++k) {
        const double level = load_number(screen.place(pixel, k), screen.scalar) * screen.scale();
        colour[k] =
            std::isnan(level)
                ? 9999
                : static_cast<int>(std::clamp(level, -9999.0, 9999.0) + (level < 0 ? -0.5 : 0.5));
    }
    return colour;
}

std::vector<Change> screen_changes() {
    std::vector<Change> changes;
    if (!std::exchange(is_shown, false)) return changes;
    std::size_t at = 0;
    int last_line = -1;
    for_each_line([&](int line, std::span<char> bytes) {
        if (line != last_line && std::memcmp(bytes.data(), &lines_before[at], bytes.size()) != 0)
            add_changes_of_line(last_line = line, changes);
        at += bytes.size();
    });
    return changes;
}

std::optional<Point> screen_pixel_at(const char* place) {
    if (!is_shown) return std::nullopt;
    const std::ptrdiff_t offset = place - std::ranges::min(screen.levels);
    const std::ptrdiff_t line_size = std::max(screen.right, screen.below);
    if (offset < 0 || offset / line_size > protocol::longest_side) return std::nullopt;
    const Point p{static_cast<int>(offset % line_size / std::min(screen.right, screen.below)),
                  static_cast<int>(offset / line_size)};
    const Point pixel = screen.is_by_rows() ? p : p.transposed();
    return screen_size.contains(pixel) ? std::optional(pixel) : std::nullopt;
}

extern "C" void dessin_screen(char* red, char* green, char* blue, const char* right,
                              const char* below, int type_code) {
    forgive_driver();
    const ScreenLayout layout{{red, green, blue}, right - red, below - red, scalar_of(type_code)};
    if (tile.empty() || std::min(layout.right, layout.below) <= 0) return;
    if (std::exchange(screen, layout) != layout) lines_before.clear();
    hold_block(block_around(red));
    paint_backdrop();
    is_shown = true;
}

}  // namespace dessin::runner
