#pragma once

#include "sheet_format/roles.h"
#include "syntax/survey.h"

namespace dessin {

/// What is proposed for one parameter.
struct Guess {
    Role role = Role::Value;
    std::optional<Range> range = {};
    std::string length = {};
    bool is_sure = true;  ///< Its name or its type says so.
};

/// From the types, and from the names in English or French.
std::vector<Guess> guess_roles(const Signature& signature);

/// Whether it works colours out, so that another rounding could be a level off.
bool computes_colours(const Signature& signature, const std::vector<Guess>& guesses,
                      const Survey& survey);

/// With `rgb` for the arrays of `int` that are colours, by their names or as in a `known` function.
Signature with_colours(const Signature& signature, const Signature* known);

}  // namespace dessin
