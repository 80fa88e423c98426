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

/// What an exercise says of its inputs, besides its prototype.
struct InputTerms {
    std::set<std::string> images = {};  ///< These are images, whatever their types.
    bool has_driver = false;
    /// The rest is for an exercise with a driver. A parameter that is in neither list has no value.
    std::set<std::string> with_roles = {};
    std::vector<std::string> texts = {};
    std::string other_inputs = {};  ///< Declared as parameters are.
};

/// The signature of a function's head, whose structs and typedefs are in `types`. Throws
/// Ungradable.
Signature true_signature(TokenSpan head, const SymbolTable& types, const InputTerms& terms);

/// The declarations that these heads need, as C, in the program's order.
std::string declarations_for(const std::vector<Signature>& signatures, const SymbolTable& symbols);

}  // namespace dessin
