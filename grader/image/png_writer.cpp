#include "image/png_writer.h"

#include <png.h>

#include "support/message.h"

namespace dessin {

std::string write_png(const Picture& picture) {
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = static_cast<png_uint_32>(picture.size.width);
    image.height = static_cast<png_uint_32>(picture.size.height);
    image.format = PNG_FORMAT_RGB;
    image.flags = PNG_IMAGE_FLAG_FAST;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&image, bytes.data(), &size, 0, picture.bytes.data(), 0,
                                  nullptr) == 0) {
        throw GraderError("error.internal", {{"what", image.message}});
    }
    bytes.resize(size);
    return bytes;
}

}  // namespace dessin
