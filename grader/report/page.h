#pragma once

#include "judge/report.h"
#include "report/wording.h"

namespace dessin {

/// One HTML page that needs no other file, with its slots still to fill. `picture_png` is what
/// `main` drew, or empty.
std::string write_page(const Report& report, const Wording& say, std::string_view picture_png);

}  // namespace dessin
