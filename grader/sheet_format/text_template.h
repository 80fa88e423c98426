#pragma once

#include <functional>

#include "sheets/case.h"
#include "sheets/signature.h"

namespace dessin {

/// A text with holes for a call's inputs: `{n}`, `{picture}`, `{picture.width}`, `{picture:P3}`.
using TextTemplate = std::function<std::string(const std::vector<Value>& arguments)>;

/// Throws std::invalid_argument with the hole that it could not read.
TextTemplate read_template(std::string_view text, const Signature& signature);

}  // namespace dessin
