#pragma once

#include <functional>

#include "cohort/review/review_handler.h"

namespace dessin {

/// Serves on loopback until the program is stopped. Port 0 is any free one. `announce` is given the
/// address.
[[noreturn]] void serve(ReviewHandler& handler, int port,
                        const std::function<void(const std::string&)>& announce);

}  // namespace dessin
