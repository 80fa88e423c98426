#pragma once

#include <string>

#include "support/random.h"

namespace dessin {

struct StyledSource {
    std::string source;
    std::string choices;  ///< For telling which style failed.
};

/// Answer 1 to `dessin`, or a file made from it, with its sizes, its canvas, its heads and its
/// `main` written in other valid ways.
StyledSource in_another_style(std::string source, Random& random);

}  // namespace dessin
