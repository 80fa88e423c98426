#pragma once

#include <cstddef>
#include <cstdint>

namespace dessin::reference {

/// How pixels are stored. Only the first is the sheet's; some students' files use another.
enum class Layout : std::uint8_t { TopRowFirst, BottomRowFirst, ColumnsUpward, ColumnsDownward };

/// The canvas that reference functions draw on: the student's own array, or one of the grader's.
struct Surface {
    int* levels = nullptr;
    int width = 0;
    int height = 0;
    Layout layout = Layout::TopRowFirst;

    bool contains(int x, int y) const { return x >= 0 && x < width && y >= 0 && y < height; }

    int* at(int x, int y) const {
        const bool downward = layout == Layout::TopRowFirst || layout == Layout::ColumnsDownward;
        const bool by_rows = layout == Layout::TopRowFirst || layout == Layout::BottomRowFirst;
        const std::ptrdiff_t row = downward ? height - 1 - y : y;
        return levels + 3 * (by_rows ? row * width + x : std::ptrdiff_t{x} * height + row);
    }
};

inline thread_local Surface surface;

}  // namespace dessin::reference
