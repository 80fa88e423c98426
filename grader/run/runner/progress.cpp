#include "run/runner/progress.h"

#include <stdio_ext.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "reference/surface.h"
#include "run/protocol.h"

namespace dessin::runner {
namespace {

bool reached_new_pixels() {
    struct Pixel {
        std::uint16_t digest;
        bool has_changed;
    };
    static Pixel* seen = nullptr;
    const reference::Surface& surface = reference::surface;
    if (surface.levels == nullptr) return false;
    const std::size_t area =
        static_cast<std::size_t>(surface.width) * static_cast<std::size_t>(surface.height);
    const bool is_first = seen == nullptr;
    if (is_first) {
        void* room = mmap(nullptr, area * sizeof(Pixel), PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (room == MAP_FAILED) return false;
        seen = static_cast<Pixel*>(room);
    }
    bool any = false;
    for (std::size_t i = 0; i < area; ++i) {
        const auto level = [&](std::size_t k) {
            return static_cast<unsigned>(surface.levels[3 * i + k]);
        };
        const auto digest = static_cast<std::uint16_t>(level(0) * 961 + level(1) * 31 + level(2));
        const bool is_new = !is_first && digest != seen[i].digest && !seen[i].has_changed;
        seen[i] = {digest, seen[i].has_changed || is_new};
        any = any || is_new;
    }
    return any;
}

bool wrote_more() {
    constexpr int descriptors_watched = 10;
    static off_t known = 0;
    off_t written = 0;
    for (int file = STDOUT_FILENO; file < descriptors_watched; ++file) {
        if (file != STDERR_FILENO) written += std::max<off_t>(lseek(file, 0, SEEK_CUR), 0);
    }
    for (std::FILE* stream : {stdout, file_being_written}) {
        if (stream != nullptr) written += static_cast<off_t>(__fpending(stream));
    }
    return written > std::exchange(known, written);
}

}  // namespace

std::int64_t progress_made() {
    const bool writes = wrote_more();
    return reached_new_pixels() ? protocol::still_drawing : writes ? protocol::still_writing : 0;
}

}  // namespace dessin::runner
