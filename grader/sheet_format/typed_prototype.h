#pragma once

#include "sheets/signature.h"
#include "support/message.h"
#include "syntax/symbol_table.h"

namespace dessin {

/// Why a function cannot be an exercise.
struct Ungradable : std::exception {
    explicit Ungradable(Message why) : reason(std::move(why)) {}
    Message reason;
};

/// The signature of a function's head, whose structs and typedefs are in `types`. The parameters
/// named in `images` are images, whatever their types. Throws Ungradable.
Signature true_signature(TokenSpan head, const SymbolTable& types,
                         const std::set<std::string>& images);

/// The declarations that these heads need, as C, in the program's order.
std::string declarations_for(const std::vector<Signature>& signatures, const SymbolTable& symbols);

}  // namespace dessin
