#include "run/runner/own_canvas.h"

#include <algorithm>
#include <cstring>
#include <optional>
#include <vector>

#include "run/runner/faults.h"
#include "run/runner/memory.h"

namespace dessin::runner {
namespace {

struct PixelPlace {
    char* red = nullptr;
    std::array<std::ptrdiff_t, 3> offsets{};
    std::size_t level_size = 0;
};

bool holds(const char* at, std::size_t size, int level) {
    std::uint64_t value = 0;
    std::memcpy(&value, at, size);
    return value == static_cast<std::uint64_t>(level);
}

/// The place and size of the integer, among those written, that now holds `level`.
std::pair<char*, std::size_t> find_level(std::span<const Store> stores, int level) {
    for (const std::size_t size : {8U, 4U, 2U, 1U}) {
        for (const Store& store : stores) {
            for (std::size_t at = 0; at + size <= std::min<std::size_t>(store.size, 64);
                 at += size) {
                if (holds(store.start + at, size, level)) return {store.start + at, size};
            }
        }
    }
    return {};
}

std::optional<PixelPlace> probe(PutPixel put_pixel, int x, int y) {
    // A second colour tells a level from a counter or a coordinate that happens to equal it.
    std::array<PixelPlace, 2> places;
    for (PixelPlace& place : places) {
        const int shift = &place == places.data() ? 0 : 7;
        const std::array levels{0x35 + shift, 0x9B + shift, 0xD2 + shift};
        std::array colour = levels;
        begin_call();
        watch_stores(__builtin_frame_address(0));
        put_pixel(x, y, colour.data());
        const std::span<const Store> stores = watched_stores();
        for (std::size_t k = 0; k < 3; ++k) {
            const auto [at, size] = find_level(stores, levels.at(k));
            if (at == nullptr || (k > 0 && size != place.level_size)) return std::nullopt;
            if (k == 0) place = {at, {}, size};
            place.offsets.at(k) = at - place.red;
        }
    }
    return places[0].red == places[1].red && places[0].offsets == places[1].offsets
               ? std::optional(places[0])
               : std::nullopt;
}

class OwnCanvas : public reference::PixelStore {
public:
    OwnCanvas(PixelPlace shape, int width, std::vector<char*> pixels)
        : shape_(shape), width_(width), pixels_(std::move(pixels)) {}

    void read(int x, int y, int* levels) const override {
        for (std::size_t k = 0; k < 3; ++k) {
            levels[k] = 0;
            std::memcpy(&levels[k], at(x, y, k), std::min(shape_.level_size, sizeof(int)));
        }
    }

    void write(int x, int y, const int* levels) const override {
        for (std::size_t k = 0; k < 3; ++k) {
            const std::int64_t level = levels[k];
            std::memcpy(at(x, y, k), &level, shape_.level_size);
        }
    }

private:
    char* at(int x, int y, std::size_t k) const {
        const int index = y * width_ + x;
        return pixels_[static_cast<std::size_t>(index)] + shape_.offsets[k];
    }

    PixelPlace shape_;
    int width_;
    std::vector<char*> pixels_;
};

}  // namespace

void measure_canvas(PutPixel put_pixel, bool along_y) {
    // Past the end of a row that is not checked comes the start of the next.
    const auto beside = probe(put_pixel, along_y ? 1 : 0, along_y ? 0 : 1);
    const auto first = probe(put_pixel, 0, 0);
    for (int& count = reply->measured; first && count < protocol::longest_side; ++count) {
        const auto place = probe(put_pixel, along_y ? 0 : count, along_y ? count : 0);
        if (!place || (beside && place->red == beside->red) ||
            (count > 0 && place->red == first->red))
            return;
    }
}

bool locate_canvas(PutPixel put_pixel, reference::Surface& surface) {
    const auto shape = probe(put_pixel, 0, 0);
    if (!shape) return false;
    std::vector<char*> pixels;
    for (int y = 0; y < surface.height; ++y) {
        for (int x = 0; x < surface.width; ++x) {
            const auto place = probe(put_pixel, x, y);
            if (!place || place->offsets != shape->offsets ||
                place->level_size != shape->level_size)
                return false;
            pixels.push_back(place->red);
        }
    }
    std::vector<char*> sorted = pixels;
    std::ranges::sort(sorted);
    if (std::ranges::adjacent_find(sorted) != sorted.end()) return false;
    surface.elsewhere = new OwnCanvas(*shape, surface.width, std::move(pixels));
    return true;
}

}  // namespace dessin::runner
