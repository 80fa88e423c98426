// Lays a Block (sheets/form.h) out as the student's types have it, and reads it back. The adapters
// of prepare/adapters.cpp call these.

#include <cstdlib>
#include <cstring>
#include <span>

#include "run/runner/accesses.h"
#include "run/runner/faults.h"
#include "run/runner/memory.h"
#include "run/runner/numbers.h"
#include "run/runner/recorder.h"
#include "sheets/form.h"

namespace dessin::runner {
namespace {

struct Member {
    int offset;
    Scalar scalar;
};

/// Its members follow it.
struct CellLayout {
    int by_rows;
    int on_heap;  ///< The cells of a struct may be freed and replaced.
    int cell_size;
    int most_rows;  ///< Both 0 unless the type has a fixed capacity.
    int most_columns;
    int member_count;

    std::span<const Member> members() const {
        return {reinterpret_cast<const Member*>(this + 1), static_cast<std::size_t>(member_count)};
    }
    std::size_t row_size(int columns) const {
        return static_cast<std::size_t>(std::max(most_columns, columns)) *
               static_cast<std::size_t>(cell_size);
    }
};

/// Larger arrays of a fixed capacity are taken in turn, unguarded: marking them would cost more
/// than the call.
char* room_for(std::size_t size, bool on_heap) {
    constexpr std::size_t largest_guarded = 65536;
    void* block = on_heap                   ? allocate_guarded(size)
                  : size <= largest_guarded ? allocate_argument(size)
                                            : nullptr;
    if (block != nullptr) return static_cast<char*>(std::memset(block, 0, size));
    if (on_heap) return static_cast<char*>(std::calloc(size, 1));
    static std::array<std::pair<void*, std::size_t>, protocol::max_arguments> large;
    static std::size_t turn = 0;
    auto& [bytes, capacity] = large.at(turn++ % large.size());
    if (capacity < size) {
        std::free(bytes);
        bytes = std::calloc(capacity = size, 1);
    }
    return static_cast<char*>(bytes);
}

}  // namespace

extern "C" {

void* dessin_room(long size) {
    return room_for(static_cast<std::size_t>(size), false);
}

/// In `place`, or if that is null in new memory, which it returns.
void* dessin_cells(const double* block, const CellLayout* layout, char* place) {
    const int rows = static_cast<int>(block[0]);
    const int columns = static_cast<int>(block[1]);
    const std::size_t row_size = layout->row_size(columns);
    const bool on_heap = layout->on_heap != 0;
    if (place == nullptr)
        place = room_for(static_cast<std::size_t>(std::max(rows, layout->most_rows)) *
                             (layout->by_rows != 0 ? sizeof(char*) : row_size),
                         on_heap);
    const double* number = block + Block::head;
    for (std::size_t row = 0; row < static_cast<std::size_t>(rows); ++row) {
        char* cell = layout->by_rows != 0 ? room_for(row_size, on_heap) : place + row * row_size;
        if (layout->by_rows != 0) store_as(place + row * sizeof cell, cell);
        char* start = cell;
        for (int column = 0; column < columns; ++column, cell += layout->cell_size) {
            for (const Member& member : layout->members()) {
                store_number(cell + member.offset, member.scalar, *number++);
                if (is_recording) watch_cell(cell + member.offset, member.scalar);
            }
        }
        note_input({start, cell});
    }
    return place;
}

/// An image that has outgrown the block gives only its sizes.
void dessin_read_back(double* block, const CellLayout* layout, const char* place, double rows,
                      double columns) {
    block[0] = rows;
    block[1] = columns;
    double* number = block + Block::head;
    std::fill_n(number, static_cast<std::size_t>(block[2]), 0);
    if (rows < 1 || columns < 1 || rows * columns * layout->member_count > block[2]) return;
    for (std::size_t row = 0; row < static_cast<std::size_t>(rows); ++row) {
        if (layout->by_rows != 0) check_access(place + row * sizeof place, sizeof place);
        const char* cell = layout->by_rows != 0
                               ? load_as<const char*>(place + row * sizeof place)
                               : place + row * layout->row_size(static_cast<int>(columns));
        check_access(cell, static_cast<std::size_t>(columns * layout->cell_size));
        for (int column = 0; column < columns; ++column, cell += layout->cell_size) {
            for (const Member& member : layout->members())
                *number++ = load_number(cell + member.offset, member.scalar);
        }
    }
}
}

}  // namespace dessin::runner
