#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dessin {

enum class Type { Void, Int, Real, Colour, Ints, IntTriples, Reals };

struct Parameter {
    std::string name;
    Type type;

    bool is_buffer() const { return type != Type::Int && type != Type::Real; }
    /// By the sheets' convention; every other buffer must come back unchanged.
    bool is_output() const { return name == "result" || name == "out"; }
};

struct Signature {
    std::string text;
    std::string name;
    Type result = Type::Void;
    std::vector<Parameter> parameters;
};

/// Reads a prototype as the sheets write them, such as `int clamp(double x)`.
Signature parse_signature(std::string_view prototype);

}  // namespace dessin
