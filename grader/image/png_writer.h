#pragma once

#include <string>

#include "image/canvas.h"

namespace dessin {

std::string write_png(const Picture& picture);

}  // namespace dessin
