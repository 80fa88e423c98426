#pragma once

#include "compile/compiler.h"

namespace dessin {

using Flags = std::vector<std::string>;

/// gcc 12's default language, on every compiler, and messages that can be parsed.
void add_language_flags(Flags& flags, const Compiler& compiler);

/// The whole command that makes a library of `stem.c`.
Flags compile_flags(const Compiler& compiler, Variant variant, const std::string& stem,
                    Extra extra);

}  // namespace dessin
