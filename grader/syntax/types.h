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
