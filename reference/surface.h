#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace dessin::reference {

/// How pixels are stored. Only the first is the sheet's; some students' files use another.
enum class Layout : std::uint8_t { TopRowFirst, BottomRowFirst, ColumnsUpward, ColumnsDownward };

/// Pixels that are not kept as the squelette keeps them.
class PixelStore {
public:
    virtual ~PixelStore() = default;
    virtual void read(int x, int y, int* levels) const = 0;
    virtual void write(int x, int y, const int* levels) const = 0;
};

/// The canvas that reference functions draw on: the student's own array, or one of the grader's.
struct Surface {
    int* levels = nullptr;
    int width = 0;
    int height = 0;
    Layout layout = Layout::TopRowFirst;
    const PixelStore* elsewhere = nullptr;  ///< In place of `levels`.
    void (*on_set)(int x, int y, const int* colour) = nullptr;

    bool contains(int x, int y) const { return x >= 0 && x < width && y >= 0 && y < height; }

    std::array<int, 3> get(int x, int y) const {
        std::array<int, 3> colour{};
        if (elsewhere != nullptr) {
            elsewhere->read(x, y, colour.data());
        } else {
            std::copy_n(at(x, y), 3, colour.begin());
        }
        return colour;
    }

    void set(int x, int y, const int* colour) const {
        if (on_set != nullptr) on_set(x, y, colour);
        if (elsewhere != nullptr) return elsewhere->write(x, y, colour);
        int* pixel = at(x, y);
        for (int k = 0; k < 3; ++k) pixel[k] = colour[k];
    }

    int* at(int x, int y) const {
        const bool downward = layout == Layout::TopRowFirst || layout == Layout::ColumnsDownward;
        const bool by_rows = layout == Layout::TopRowFirst || layout == Layout::BottomRowFirst;
        const std::ptrdiff_t row = downward ? height - 1 - y : y;
        return levels + 3 * (by_rows ? row * width + x : std::ptrdiff_t{x} * height + row);
    }
};

inline thread_local Surface surface;

}  // namespace dessin::reference
