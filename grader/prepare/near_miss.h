#pragma once

#include <string>

#include "support/message.h"

namespace dessin {

/// A small error, such as a missing `;`, that we fixed before grading. It is reported, and costs
/// points once.
struct NearMiss {
    Message message;  ///< Its key is the same for the same error made twice.
    std::string file;
    int line = 0;
    std::string holder = {};  ///< The function or the constant that it is in, if any.
    std::string before = {};  ///< The line as it was and as it is graded, if only it changed.
    std::string after = {};
};

}  // namespace dessin
