#include "run/runner/progress.h"

#include <sys/mman.h>

#include <cstdint>

#include "reference/surface.h"

namespace dessin::runner {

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

}  // namespace dessin::runner
