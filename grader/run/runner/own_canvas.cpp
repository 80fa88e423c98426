#include "run/runner/own_canvas.h"

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstring>
#include <optional>
#include <vector>

#include "run/runner/faults.h"
#include "run/runner/memory.h"

namespace dessin::runner {
namespace {

/// How a level is kept. A packed pixel is three integers of one byte.
struct LevelFormat {
    std::size_t size = 0;
    double full_scale = 0;  ///< For a real, the level that 1.0 stands for.

    bool operator==(const LevelFormat&) const = default;

    double read(const char* at) const {
        if (full_scale != 0 && size == sizeof(float)) return load<float>(at) * full_scale;
        if (full_scale != 0 && size == sizeof(double)) return load<double>(at) * full_scale;
        if (full_scale != 0) return static_cast<double>(load<long double>(at)) * full_scale;
        std::int64_t value = 0;
        std::memcpy(&value, at, size);
        return size == sizeof(int) ? static_cast<int>(value) : static_cast<double>(value);
    }

    void write(char* at, int level) const {
        if (full_scale == 0) return store<std::int64_t>(at, level);
        if (size == sizeof(float)) return store(at, static_cast<float>(level / full_scale));
        if (size == sizeof(double)) return store(at, level / full_scale);
        store<long double>(at, level / full_scale);
    }

private:
    template <typename Value>
    static Value load(const char* at) {
        Value value{};
        std::memcpy(&value, at, sizeof value);
        return value;
    }

    template <typename Value>
    void store(char* at, Value value) const {
        std::memcpy(at, &value, std::min(size, sizeof value));
    }
};

constexpr std::array<LevelFormat, 12> level_formats{{{8},
                                                     {4},
                                                     {8, 1},
                                                     {8, 255},
                                                     {8, 256},
                                                     {4, 1},
                                                     {4, 255},
                                                     {4, 256},
                                                     {sizeof(long double), 1},
                                                     {sizeof(long double), 255},
                                                     {2},
                                                     {1}}};

struct PixelPlace {
    char* red = nullptr;
    std::array<std::ptrdiff_t, 3> offsets{};
    LevelFormat format;

    bool is_shaped_like(const PixelPlace& other) const {
        return offsets == other.offsets && format == other.format;
    }
};

/// The place, among those written, that now holds `level`.
char* find_level(std::span<const Store> stores, LevelFormat format, int level) {
    for (const Store& store : stores) {
        for (std::size_t at = 0; at + format.size <= std::min<std::size_t>(store.size, 64);
             at += format.size) {
            if (std::abs(format.read(store.start + at) - level) < 0.01) return store.start + at;
        }
    }
    return nullptr;
}

std::optional<PixelPlace> find_pixel(std::span<const Store> stores, std::array<int, 3> levels) {
    for (const LevelFormat format : level_formats) {
        char* red = find_level(stores, format, levels[0]);
        if (red == nullptr) continue;
        const char* green = find_level(stores, format, levels[1]);
        const char* blue = find_level(stores, format, levels[2]);
        if (green != nullptr && blue != nullptr)
            return PixelPlace{red, {0, green - red, blue - red}, format};
    }
    return std::nullopt;
}

std::optional<PixelPlace> probe(PutPixel put_pixel, int x, int y) {
    const auto put = [&](std::array<int, 3> levels) {
        std::array colour = levels;
        begin_call();
        watch_stores(__builtin_frame_address(0));
        put_pixel(x, y, colour.data());
        return find_pixel(watched_stores(), levels);
    };
    // A second colour tells a level from a counter or a coordinate that happens to equal it.
    const auto first = put({0x35, 0x9B, 0xD2});
    const auto second = put({0x3C, 0xA2, 0xD9});
    return first && second && first->red == second->red && first->is_shaped_like(*second)
               ? first
               : std::nullopt;
}

class OwnCanvas : public reference::PixelStore {
public:
    OwnCanvas(PixelPlace shape, int width, std::vector<char*> pixels)
        : shape_(shape), width_(width), pixels_(std::move(pixels)) {}

    void read(int x, int y, int* levels) const override {
        for (std::size_t k = 0; k < 3; ++k) {
            // A real between two levels is shown as the lower, as a cast would.
            const double level = std::floor(shape_.format.read(at(x, y, k)) + 0.01);
            levels[k] = std::abs(level) <= INT_MAX ? static_cast<int>(level) : INT_MIN;
        }
    }

    void write(int x, int y, const int* levels) const override {
        for (std::size_t k = 0; k < 3; ++k) shape_.format.write(at(x, y, k), levels[k]);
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
            if (!place || !place->is_shaped_like(*shape)) return false;
            pixels.push_back(place->red);
        }
    }
    std::vector<char*> sorted = pixels;
    std::ranges::sort(sorted);
    if (std::ranges::adjacent_find(sorted) != sorted.end()) return false;
    surface.elsewhere = new OwnCanvas(*shape, surface.width, std::move(pixels));
    return true;
}

bool adopt_cells(PutPixel put_pixel, char* array, int cell_size, reference::Surface& surface) {
    const auto shape = probe(put_pixel, 0, 0);
    const std::ptrdiff_t row_size = std::ptrdiff_t{cell_size} * surface.width;
    if (!shape || shape->red < array || shape->red >= array + row_size * surface.height)
        return false;
    const std::ptrdiff_t red = (shape->red - array) % cell_size;
    if (std::ranges::any_of(shape->offsets, [&](std::ptrdiff_t offset) {
            return red + offset < 0 || red + offset >= cell_size;
        }))
        return false;
    std::vector<char*> pixels;
    for (int y = 0; y < surface.height; ++y) {
        const int row =
            surface.layout == reference::Layout::TopRowFirst ? surface.height - 1 - y : y;
        for (std::ptrdiff_t x = 0; x < surface.width; ++x)
            pixels.push_back(array + row * row_size + x * cell_size + red);
    }
    surface.elsewhere = new OwnCanvas(*shape, surface.width, std::move(pixels));
    return true;
}

}  // namespace dessin::runner
