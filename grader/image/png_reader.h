#pragma once

#include <optional>
#include <string_view>

#include "image/canvas.h"

namespace dessin {

/// Over black where it is transparent. Nothing if it is no PNG, or has over 16 million pixels.
std::optional<Picture> read_png(std::string_view bytes);

}  // namespace dessin
