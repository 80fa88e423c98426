#pragma once

#include <string>
#include <string_view>

#include "sheets/form.h"

namespace dessin {

/// One pixel or one cell: `7`, or `{255, 0, 12}`.
std::string pixel_text(std::span<const double> numbers);

/// Its numbers between braces, row by row, as a sheet's `calls` write it.
std::string block_braces(const Form& form, const Block& block);

/// An expression of C that has this value.
std::string block_literal(const Form& form, const Block& block);

/// A statement of C that declares it under this name; nothing if it is best passed as a literal.
std::string block_declaration(const Form& form, const Block& block, const std::string& name);

/// As they are written between the quotes of a string, in C and for the shell's `printf` alike.
std::string escaped_bytes(std::string_view bytes);

}  // namespace dessin
