#pragma once

#include <optional>
#include <string>

#include "image/canvas.h"

namespace dessin {

constexpr std::array<std::string_view, 7> image_formats{"P1", "P2", "P3", "P4", "P5", "P6", "BMP"};
constexpr std::size_t bmp_header_size = 54;
constexpr std::size_t long_bmp_header_size = 138;

/// An image as a lab's program reads or writes it, with its levels as they are in the file.
struct ImageFile {
    std::string_view format;  ///< One of `image_formats`.
    Size size;
    int maximum = 255;
    std::vector<double> levels = {};  ///< Rows from the top; red, green and blue in that order.
    bool has_long_header = false;     ///< For a BMP to write: that of version 5, as GIMP saves it.

    int channels() const { return format == "P3" || format == "P6" || format == "BMP" ? 3 : 1; }
};

/// Nothing unless the bytes are exactly one Netpbm image, or one BMP of 24 or 32 bits a pixel.
std::optional<ImageFile> read_image_file(std::string_view bytes);

std::string write_image_file(const ImageFile& image);

}  // namespace dessin
