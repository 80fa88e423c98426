#pragma once

#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace dessin {

using Rgb = std::array<int, 3>;

/// The sheet's coordinates: the origin is at the bottom left.
struct Point {
    int x = 0;
    int y = 0;
    auto operator<=>(const Point&) const = default;
    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    Point transposed() const { return {y, x}; }
    int squared_length() const { return x * x + y * y; }
};

struct Size {
    int width = 0;
    int height = 0;
    auto operator<=>(const Size&) const = default;
    bool contains(Point p) const { return p.x >= 0 && p.x < width && p.y >= 0 && p.y < height; }
    /// On the border, or outside.
    bool is_edge(Point p) const { return !contains(p + Point{1, 1}) || !contains(p - Point{1, 1}); }
    std::size_t area() const {
        return static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
    }
    /// Rows are stored from the top, as in the squelette and in PPM.
    std::size_t index(Point p) const {
        const int position = (height - 1 - p.y) * width + p.x;
        return static_cast<std::size_t>(position);
    }
};

/// Pixels as the squelette holds them: an int a channel, which wrong code can take past 255.
class Canvas {
public:
    Canvas(Size size, Rgb colour) : size_(size), pixels_(size.area(), colour) {}
    Size size() const { return size_; }
    Rgb& operator[](Point p) { return pixels_[size_.index(p)]; }
    const Rgb& operator[](Point p) const { return pixels_[size_.index(p)]; }
    const std::vector<Rgb>& pixels() const { return pixels_; }
    int* data() { return pixels_.front().data(); }
    bool operator==(const Canvas&) const = default;

private:
    Size size_;
    std::vector<Rgb> pixels_;
};

/// Pixels as files hold them: a byte a channel, rows from the top.
struct Picture {
    Size size;
    std::vector<std::uint8_t> bytes;
    bool operator==(const Picture&) const = default;
};

template <typename Visit>
void for_each_point(Size size, Visit visit) {
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) visit(Point{x, y});
    }
}

/// The pixel and its eight neighbours, on the canvas or not.
template <typename Visit>
void for_each_around(Point centre, Visit visit) {
    for_each_point({3, 3}, [&](Point step) { visit(centre + step - Point{1, 1}); });
}

Picture to_picture(const Canvas& canvas);
/// Averages square blocks until neither side is over `longest_side`.
Picture shrink(Picture picture, int longest_side);
/// Turns each pixel into a square block.
Picture enlarge(const Picture& picture, int factor);

}  // namespace dessin
