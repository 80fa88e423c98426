#include "image/image_file.h"

#include <fmt/format.h>

#include "image/ppm_words.h"

namespace dessin {
namespace {

constexpr int longest_file_side = 1 << 14;

long little_endian(std::string_view bytes, std::size_t at, std::size_t size) {
    std::uint32_t number = 0;
    while (size-- > 0) number = number << 8U | static_cast<unsigned char>(bytes[at + size]);
    return static_cast<std::int32_t>(number);
}

void put_little_endian(std::string& bytes, std::size_t number, int size) {
    for (; size-- > 0; number >>= 8U) bytes += static_cast<char>(number);
}

/// Rows are padded to four bytes.
std::size_t bmp_row_size(long width, long pixel_size) {
    return static_cast<std::size_t>((width * pixel_size + 3) / 4 * 4);
}

std::optional<ImageFile> read_bmp(std::string_view bytes) {
    if (bytes.size() < bmp_header_size) return std::nullopt;
    const auto start = static_cast<std::size_t>(little_endian(bytes, 10, 4));
    const long width = little_endian(bytes, 18, 4);
    const long height = little_endian(bytes, 22, 4);
    const long bits = little_endian(bytes, 28, 2);
    if (width < 1 || height == 0 || std::max(width, std::abs(height)) > longest_file_side ||
        (bits != 24 && bits != 32) || start > bytes.size())
        return std::nullopt;
    ImageFile image{image_formats.back(),
                    {static_cast<int>(width), static_cast<int>(std::abs(height))}};
    const std::size_t row_size = bmp_row_size(width, bits / 8);
    if ((bytes.size() - start) / row_size != static_cast<std::size_t>(image.size.height))
        return std::nullopt;
    for_each_point(image.size, [&](Point p) {
        const auto row = static_cast<std::size_t>(height < 0 ? p.y : height - 1 - p.y);
        const std::size_t pixel = start + row * row_size + static_cast<std::size_t>(p.x * bits / 8);
        for (std::size_t k = 3; k-- > 0;)
            image.levels.push_back(static_cast<unsigned char>(bytes[pixel + k]));
    });
    return image;
}

std::string write_bmp(const ImageFile& image) {
    const auto width = static_cast<std::size_t>(image.size.width);
    const auto height = static_cast<std::size_t>(image.size.height);
    const std::size_t row_size = bmp_row_size(image.size.width, 3);
    constexpr std::size_t pixels_a_metre = 2835;
    const std::size_t start = image.has_long_header ? long_bmp_header_size : bmp_header_size;
    std::string bytes = "BM";
    for (const std::size_t field : std::initializer_list<std::size_t>{
             start + row_size * height, 0, start, start - 14, width, height, 24U << 16U | 1U, 0,
             row_size * height, pixels_a_metre, pixels_a_metre, 0, 0})
        put_little_endian(bytes, field, 4);
    bytes.resize(start);
    for (std::size_t row = height; row-- > 0;) {
        for (std::size_t k = 0; k < 3 * width; ++k)
            bytes += static_cast<char>(
                static_cast<int>(image.levels[3 * (row * width + k / 3) + 2 - k % 3]));
        bytes.append(row_size - 3 * width, '\0');
    }
    return bytes;
}

bool is_bitmap(const ImageFile& image) {
    return image.format == "P1" || image.format == "P4";
}

/// In a plain bitmap, the digits need no space between them.
void read_plain_raster(PpmWords& words, ImageFile& image) {
    if (!is_bitmap(image)) {
        while (const auto level = words.next_level(image.maximum)) image.levels.push_back(*level);
        return;
    }
    for (std::string_view word; !(word = words.next()).empty();) {
        for (const char digit : word) image.levels.push_back(digit - '0');
    }
}

void read_raw_raster(std::string_view raster, ImageFile& image) {
    const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(raster[at]); };
    const auto width = static_cast<std::size_t>(image.size.width);
    const std::size_t step = image.maximum > 255 ? 2 : 1;
    for (std::size_t at = 0; at + step <= raster.size(); at += step) {
        if (!is_bitmap(image)) {
            image.levels.push_back(step == 2 ? byte(at) * 256 + byte(at + 1) : byte(at));
            continue;
        }
        const std::size_t first = at % ((width + 7) / 8) * 8;
        for (std::size_t bit = 0; bit < 8 && first + bit < width; ++bit)
            image.levels.push_back(byte(at) >> (7 - bit) & 1);
    }
}

std::optional<ImageFile> read_netpbm(std::string_view format, PpmWords words) {
    ImageFile image{format, {}, 1};
    image.size.width = words.next_field(longest_file_side).value_or(0);
    image.size.height = words.next_field(longest_file_side).value_or(0);
    if (!is_bitmap(image)) image.maximum = words.next_field(65535).value_or(0);
    const std::size_t count = image.size.area() * static_cast<std::size_t>(image.channels());
    if (count == 0 || image.maximum == 0) return std::nullopt;
    if (format <= "P3") {
        read_plain_raster(words, image);
        if (!words.next().empty()) return std::nullopt;
    } else {
        read_raw_raster(words.rest(), image);
        // A last line break harms no reader.
        if (image.levels.size() > count && words.rest().ends_with('\n')) {
            image.levels.clear();
            read_raw_raster(words.rest().substr(0, words.rest().size() - 1), image);
        }
    }
    const auto is_a_level = [&](double level) { return level >= 0 && level <= image.maximum; };
    return image.levels.size() == count && std::ranges::all_of(image.levels, is_a_level)
               ? std::optional(std::move(image))
               : std::nullopt;
}

std::string raw_raster(const ImageFile& image) {
    std::string bytes;
    for (std::size_t i = 0; i < image.levels.size(); ++i) {
        const auto level = static_cast<unsigned>(image.levels[i]);
        const std::size_t bit = i % static_cast<std::size_t>(image.size.width) % 8;
        if (!is_bitmap(image) && image.maximum > 255) bytes += static_cast<char>(level >> 8U);
        if (!is_bitmap(image) || bit == 0) bytes += '\0';
        bytes.back() = static_cast<char>(static_cast<unsigned>(bytes.back()) |
                                         (is_bitmap(image) ? level << (7 - bit) : level));
    }
    return bytes;
}

}  // namespace

std::optional<ImageFile> read_image_file(std::string_view bytes) {
    if (bytes.starts_with("BM")) return read_bmp(bytes);
    const auto* format = std::ranges::find(image_formats, bytes.substr(0, 2));
    return format == image_formats.end() ? std::nullopt
                                         : read_netpbm(*format, PpmWords(bytes.substr(2)));
}

std::string write_image_file(const ImageFile& image) {
    if (image.format == "BMP") return write_bmp(image);
    std::string bytes =
        fmt::format("{}\n{} {}\n", image.format, image.size.width, image.size.height);
    if (!is_bitmap(image)) bytes += fmt::format("{}\n", image.maximum);
    if (image.format > "P3") return bytes + raw_raster(image);
    const int row_length = image.size.width * image.channels();
    for (int i = 0; const double level : image.levels)
        bytes += std::to_string(static_cast<int>(level)) + (++i % row_length == 0 ? '\n' : ' ');
    return bytes;
}

}  // namespace dessin
