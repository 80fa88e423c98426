#pragma once

#include "sheets/mistake.h"
#include "sheets/signature.h"

namespace dessin {

/// Models for a function that changes one image in place; none for any other.
Mistakes image_mistakes(const Signature& signature);

}  // namespace dessin
