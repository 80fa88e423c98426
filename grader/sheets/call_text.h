#pragma once

#include "sheets/case.h"
#include "sheets/signature.h"

namespace dessin {

/// As C that can be pasted.
std::string call_text(const Signature& signature, const Case& call);

/// Reads what lies between a call's parentheses: numbers, the squelette's colours, and arrays as
/// `{1, 2}` or `(int[4]){0}`. Nothing if they do not fit the signature.
std::optional<std::vector<Value>> read_arguments(const Signature& signature, std::string_view text);

std::string argument_text(const Signature& signature, const Case& call, std::size_t index);

/// As `read_arguments` takes it back, between the function's name and a parenthesis.
std::string sheet_call_text(const Signature& signature, const Case& call);

}  // namespace dessin
