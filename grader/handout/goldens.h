#pragma once

#include "sheets/sheet.h"
#include "support/files.h"

namespace dessin {

enum class GoldenExtent {
    Compact,  ///< A digest for each family, the sets of each function's first case, small figures.
    Usual,    ///< The sets of every case, and an image for the first of each family.
    EveryImage,
};

/// Writes the reference's images and the rules' pixel sets, as docs/formats.md describes.
void write_goldens(const Sheet& sheet, std::uint64_t seed, GoldenExtent extent,
                   const fs::path& folder);

}  // namespace dessin
