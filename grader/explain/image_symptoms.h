#pragma once

#include "explain/symptoms.h"

namespace dessin {

/// The same for the images that a function gives back.
std::optional<Symptom> find_image_symptom(const Attempt& attempt);

}  // namespace dessin
