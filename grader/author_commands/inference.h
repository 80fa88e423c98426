#pragma once

#include "sheet_format/roles.h"
#include "syntax/symbol_table.h"

namespace dessin {

/// What is proposed for one parameter.
struct Guess {
    Role role = Role::Value;
    std::optional<Range> range = {};
    std::string length = {};
    bool is_sure = true;                  ///< Its name or its type says so.
    std::vector<std::string> sizes = {};  ///< Of an image: its height and its width.
    int channels = 0;                     ///< If its type does not say.
    bool has_other_size = false;
    std::vector<double> maxima = {};
    std::vector<double> states = {};
};

/// From the types, and from the names in English or French. `forms` are those of the parameters.
std::vector<Guess> guess_roles(const Signature& signature, const std::vector<Form>& forms,
                               const SymbolTable& symbols, bool on_canvas, bool has_a_screen);

/// With `rgb` for the arrays of `int` that are colours, by their names or as in a `known` function.
Signature with_colours(const Signature& signature, const Signature* known);

}  // namespace dessin
