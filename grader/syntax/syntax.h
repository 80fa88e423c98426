#pragma once

#include <map>
#include <optional>

#include "syntax/survey.h"

namespace dessin {

// One function's statements and expressions, as ranges of its tokens, with as much of their types
// as small edits need.

struct CType {
    enum class Base { Other, Int, Long, Real };

    Base base = Base::Other;
    int depth = 0;  ///< Of arrays and pointers: 1 for `rgb`.

    bool operator==(const CType&) const = default;
    bool is_number() const { return base != Base::Other && depth == 0; }
    bool is_real() const { return base == Base::Real && depth == 0; }
    bool is_whole() const { return is_number() && !is_real(); }
};

struct Expr {
    enum class Kind {
        Name,
        Number,
        Text,
        Group,
        Call,
        Index,
        Member,
        Prefix,
        Postfix,
        Cast,
        Binary,
        Assign,
        Choice,
        List,
        Opaque
    };

    Kind kind = Kind::Opaque;
    std::size_t first = 0;
    std::size_t end = 0;
    std::size_t sign = 0;  ///< The operator's token.
    CType type = {};
    std::vector<Expr> parts = {};  ///< For a call, the arguments.
};

struct Variable {
    std::string name;
    CType type;
    std::size_t from = 0;  ///< The tokens that can use it.
    std::size_t to = SIZE_MAX;
    bool plain = false;  ///< Exactly an `int`, a `float` or a `double`.
    bool is_float = false;
};

struct Declarator {
    std::size_t variable;
    std::size_t name;  ///< Its token.
    std::optional<Expr> value;
};

struct Statement {
    enum class Kind {
        Empty,
        Expression,
        Declaration,
        Return,
        Jump,
        Block,
        If,
        For,
        While,
        Do,
        Switch,
        Label,
        Opaque
    };

    Kind kind = Kind::Opaque;
    std::size_t first = 0;
    std::size_t end = 0;
    std::vector<Declarator> declared = {};  ///< In a `for` too.
    std::optional<Expr> start = {};         ///< Of a `for`.
    std::optional<Expr> value = {};         ///< Or the condition.
    std::optional<Expr> step = {};
    std::vector<Statement> parts = {};
    /// Of a `switch`: what it tests, then its body. Edits leave both alone.
    std::vector<Statement> dispatch = {};

    bool is_loop() const { return kind == Kind::For || kind == Kind::While || kind == Kind::Do; }
};

/// A function that can be called.
struct Callee {
    CType result;
    std::vector<CType> parameters;
};

/// Functions whose types are known whatever the file says of them.
using Callees = std::map<std::string, Callee>;

struct Syntax {
    Statement body;
    CType result;
    std::vector<Variable> variables;  ///< The parameters first.
    std::size_t parameter_count = 0;
};

/// Nothing if the function is very long, or uses what small edits cannot cope with, such as `goto`.
std::optional<Syntax> parse_function(const Chunk& function, const Survey& survey,
                                     const Callees& known);

/// The token at which that reading stops; past the last one if it does not.
std::size_t extent_of_syntax(const Chunk& function, const Survey& survey, const Callees& known);

std::optional<Callee> callee_named(const std::string& name, const Survey& survey,
                                   const Callees& known);

/// The type of the last name in a declaration such as `const rgb *c[3]`.
CType type_written(TokenSpan tokens, const Survey& survey);

/// The members, this one among them, of the structs that have it. None if they disagree on its
/// type.
std::map<std::string, CType> fellow_members(const std::string& member, const Survey& survey);

/// Of the maths library.
bool is_real_function(std::string_view name);

/// Of a global variable, or of a macro that is a number.
CType type_of_global(const std::string& name, const Survey& survey);

}  // namespace dessin
