#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "image/canvas.h"
#include "support/message.h"

namespace dessin {

/// Every PPM that we write carries this comment, so that none is taken for a student's picture.
constexpr std::string_view own_ppm_comment = "# made by dessin-grader";

struct PpmReading {
    std::optional<Picture> picture;  ///< Absent when the file is not valid; see `problem`.
    Message problem = {};
    Size announced = {};
    bool plain = true;  ///< P3 rather than P6.
    int maximum = 255;
    std::string_view rest = {};  ///< What follows the image, white space and comments aside.
    double part_read = 0;        ///< Of its levels, if all that is wrong is that it ends too soon.
};

/// Reads the P3 or P6 image that starts `bytes`, and its header exactly as Netpbm does. Levels are
/// rescaled to 0..255.
PpmReading read_ppm(std::string_view bytes);

/// PowerShell's `>` saves a program's output as UTF-16, and editors add byte order marks. Gives
/// what was printed, or nothing for a P6, whose bytes are then lost. Any other file stays as it is.
std::optional<std::string> undo_text_encoding(std::string bytes);

std::string write_ppm(const Picture& picture);

}  // namespace dessin
