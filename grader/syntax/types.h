#pragma once

#include <string>
#include <vector>

namespace dessin {

/// Any type of C, with its typedefs opened.
struct TypeTree {
    enum class Kind { Unknown, Void, Arithmetic, Enum, Struct, Union, Pointer, Array, Function };

    Kind kind = Kind::Unknown;
    /// An arithmetic type's usual name, such as `unsigned char`; a tag; an array's length as
    /// written.
    std::string text = {};
    /// What it points to, its element, its members, or its result and then its parameters.
    std::vector<TypeTree> parts = {};
    std::string name = {};  ///< Of the member or the parameter that has this type.
    /// How the source writes it, without qualifiers: `pixel`, `struct point`, `unsigned`. Empty if
    /// it has no name there: the pointer in `int *p`, a struct with no tag, an implicit `int`.
    std::string spelling = {};
    bool is_const = false;  ///< `const` is among its specifiers.
    bool is_bit_field = false;

    bool is_pointer_or_array() const { return kind == Kind::Pointer || kind == Kind::Array; }
    /// What is left under all its pointers and arrays: the `int` of `int *rows[3]`.
    const TypeTree& base() const { return is_pointer_or_array() ? parts[0].base() : *this; }
    /// How many pointers and arrays lead to the base.
    int depth() const { return is_pointer_or_array() ? parts[0].depth() + 1 : 0; }
};

/// What small edits need to know of a type.
struct CType {
    enum class Base { Other, Int, Long, Real };

    Base base = Base::Other;
    int depth = 0;  ///< Of arrays and pointers.

    bool operator==(const CType&) const = default;
    bool is_number() const { return base != Base::Other && depth == 0; }
    bool is_real() const { return base == Base::Real && depth == 0; }
    bool is_whole() const { return is_number() && !is_real(); }
};

CType summary_of(const TypeTree& type);

}  // namespace dessin
