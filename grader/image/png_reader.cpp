#include "image/png_reader.h"

#include <png.h>

namespace dessin {

std::optional<Picture> read_png(std::string_view bytes) {
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    if (png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()) == 0)
        return std::nullopt;
    image.format = PNG_FORMAT_RGB;
    // The library would take 16 bits with no gamma chunk for linear light, and brighten them.
    image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    Picture picture{{static_cast<int>(image.width), static_cast<int>(image.height)}, {}};
    if (picture.size.area() > std::size_t{1} << 24U) {
        png_image_free(&image);
        return std::nullopt;
    }
    picture.bytes.resize(picture.size.area() * 3);
    if (png_image_finish_read(&image, nullptr, picture.bytes.data(), 0, nullptr) == 0)
        return std::nullopt;
    return picture;
}

}  // namespace dessin
