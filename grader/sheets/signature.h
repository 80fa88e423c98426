#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "sheets/form.h"

namespace dessin {

enum class Type { Void, Int, Real, Colour, Ints, IntTriples, Reals, Block };

struct Parameter {
    std::string name;
    Type type;
    bool output = false;  ///< Every other buffer must come back unchanged.

    std::optional<Form> form = {};  ///< In a typed signature.
    bool is_result = false;         ///< No parameter in C: it receives the struct that is returned.

    bool is_image() const { return form && form->is_image; }
    bool is_buffer() const { return type != Type::Int && type != Type::Real; }
    bool is_output() const { return output; }
};

struct Signature {
    std::string text;
    std::string name;
    Type result = Type::Void;
    std::vector<Parameter> parameters;

    /// Only if it is typed: it has more than `int`, `double`, `rgb` and arrays of numbers.
    std::optional<Form> returned = {};

    bool is_typed() const { return returned.has_value(); }
    /// Of the parameters in C.
    std::size_t arity() const {
        return parameters.size() - (!parameters.empty() && parameters.back().is_result ? 1 : 0);
    }
    bool has_image() const { return std::ranges::any_of(parameters, &Parameter::is_image); }
    bool starts_with_a_pixel() const {
        return parameters.size() >= 2 && parameters[0].name == "x" && parameters[1].name == "y" &&
               parameters[0].type == Type::Int && parameters[1].type == Type::Int;
    }
};

std::set<std::string> names_of(const std::vector<Signature>& sheet);

/// False for a lab that has a squelette of its own.
inline bool has_canvas(const std::vector<Signature>& sheet) {
    return std::ranges::any_of(sheet, [](const Signature& one) {
        return one.name == "put_pixel" && !one.is_typed() && one.arity() == 3;
    });
}

/// Reads a prototype as the sheets write them, such as `int clamp(double x)`. A buffer named
/// `result` or `out` is an output.
Signature parse_signature(std::string_view prototype);

}  // namespace dessin
