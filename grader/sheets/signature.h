#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dessin {

enum class Type { Void, Int, Real, Colour, Ints, IntTriples, Reals };

struct Parameter {
    std::string name;
    Type type;
    bool output = false;  ///< Every other buffer must come back unchanged.

    bool is_buffer() const { return type != Type::Int && type != Type::Real; }
    bool is_output() const { return output; }
};

struct Signature {
    std::string text;
    std::string name;
    Type result = Type::Void;
    std::vector<Parameter> parameters;

    bool starts_with_a_pixel() const {
        return parameters.size() >= 2 && parameters[0].name == "x" && parameters[1].name == "y" &&
               parameters[0].type == Type::Int && parameters[1].type == Type::Int;
    }
};

/// Reads a prototype as the sheets write them, such as `int clamp(double x)`. A buffer named
/// `result` or `out` is an output.
Signature parse_signature(std::string_view prototype);

}  // namespace dessin
