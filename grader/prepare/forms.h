#pragma once

#include "sheets/form.h"
#include "syntax/symbol_table.h"
#include "syntax/types.h"

namespace dessin {

/// The name and the form of a parameter, or of a function's result if the tokens end at its name.
/// The name is empty if there is none. A type that no Form describes gives one with an obstacle.
std::pair<std::string, Form> read_form(TokenSpan tokens, const SymbolTable& symbols);

Form form_of(const TypeTree& type, const SymbolTable& symbols);

/// Whether this declares one number of any arithmetic type, as `static uint64_t hash` does.
bool declares_a_number(TokenSpan tokens, const SymbolTable& symbols);

/// Whether a parameter or a member of this name, in English or French, is that side of an image.
bool names_a_width(const std::string& name);
bool names_a_height(const std::string& name);

}  // namespace dessin
