#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "sheets/form.h"

namespace dessin {

/// An Opaque parameter has no value in a case: its driver makes it.
enum class Type { Void, Int, Real, Colour, Ints, IntTriples, Reals, Block, Text, Opaque };

struct Parameter {
    std::string name;
    Type type;
    bool output = false;  ///< Every other buffer must come back unchanged.

    std::optional<Form> form = {};  ///< In a typed signature.
    bool is_freed = false;
    bool is_global = false;  ///< It is a variable of the lab, which the driver sets.
    std::string path = {};   ///< The file that the driver puts it in; `-` for standard input.

    bool is_image() const { return type == Type::Block && form->is_image; }
    bool is_buffer() const { return type != Type::Int && type != Type::Real; }
    bool is_output() const { return output; }
};

/// The C that makes a call from a case, and reports what came of it. See docs/drivers.md.
struct Driver {
    std::string text = {};             ///< If it is empty, one is written from the file's types.
    std::set<std::string> words = {};  ///< The names in it.
    std::optional<Size> screen = {};   ///< Of the lab's own canvas, if the call draws on one.
    int effort = 1;                    ///< Multiplies the limits on time and output.
};

/// A function's prototype, and the values that make a case for it.
struct Signature {
    std::string text;
    std::string name;
    Type result = Type::Void;
    std::vector<Parameter> parameters;

    /// Only if it is typed: it has a driver, or more than `int`, `double`, `rgb` and arrays of
    /// numbers.
    std::optional<Form> returned = {};
    std::size_t other_inputs = 0;  ///< The last `parameters`, which are not in the prototype.
    Driver driver = {};

    bool is_typed() const { return returned.has_value(); }
    /// A `main` that is called on cases, like any function.
    bool is_program() const { return is_typed() && name == "main"; }
    /// Of the parameters in C.
    std::size_t arity() const { return parameters.size() - other_inputs; }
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
