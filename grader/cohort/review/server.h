#pragma once

#include <functional>

#include "cohort/review/desk.h"

namespace dessin {

/// Serves on loopback until the program is stopped. Port 0 is any free one. `announce` is given the
/// address.
[[noreturn]] void serve(Desk& desk, int port,
                        const std::function<void(const std::string&)>& announce);

}  // namespace dessin
