#pragma once

#include "sheets/form.h"
#include "syntax/symbol_table.h"

namespace dessin {

/// Thrown for a type that no Form describes.
struct UnknownForm : std::exception {
    explicit UnknownForm(const char* its_reason) : reason(its_reason) {}
    const char* reason;  ///< The end of a message's key: `type`, `text`, `pointers`, `members`.
};

/// The name and the form of a parameter, or of a function's result if the tokens end at its name.
/// The name is empty if there is none.
std::pair<std::string, Form> read_form(TokenSpan tokens, const SymbolTable& symbols);

/// Whether this declares one number of any arithmetic type, as `static uint64_t hash` does.
bool declares_a_number(TokenSpan tokens, const SymbolTable& symbols);

/// Whether a parameter or a member of this name, in English or French, is that side of an image.
bool names_a_width(const std::string& name);
bool names_a_height(const std::string& name);

}  // namespace dessin
