#pragma once

#include <map>
#include <memory>
#include <optional>

#include "syntax/symbol_table.h"
#include "syntax/types.h"

namespace dessin {

// One function's statements and expressions, as ranges of its tokens, with as much of their types
// as small edits need.

/// The parser gives up on code that nests deeper than this, so that no file can exhaust the stack.
/// A statement within another counts one, as does an operator; a pair of parentheses counts two.
constexpr int deepest_nesting = 400;

struct Statement;

struct Expr {
    enum class Kind {
        Name,
        Number,
        Text,
        Group,
        Call,         ///< Of a function by its name. The parts are the arguments.
        PointerCall,  ///< The parts are the pointer, then the arguments.
        Index,
        Member,
        Prefix,
        Postfix,
        Cast,
        Binary,
        Assign,
        Choice,  ///< `a ?: b` has two parts.
        List,    ///< Values between commas, with or without braces.
        Block,   ///< `({ … })`
        Opaque   ///< Its parts may not be evaluated as they are written: `sizeof`, a macro.
    };

    Kind kind = Kind::Opaque;
    std::size_t first = 0;
    std::size_t end = 0;
    std::size_t sign = 0;  ///< The operator's token.
    CType type = {};
    std::vector<Expr> parts = {};
    std::shared_ptr<const Statement> block = {};
    int height = 1;

    /// The statements of a `({ … })`. Empty for any other kind.
    std::span<const Statement> statements() const;
};

struct Variable {
    std::string name;
    CType type;
    std::size_t from = 0;  ///< The tokens that can use it.
    std::size_t to = SIZE_MAX;
    bool plain = false;  ///< Exactly an `int`, a `float` or a `double`, and it has an address.
    bool is_float = false;
    TypeTree whole_type = {};
};

struct Declarator {
    std::size_t variable;
    std::size_t name;  ///< Its token.
    std::size_t end;   ///< Where its `=` is, or would be.
    std::optional<Expr> value = {};
};

struct Statement {
    enum class Kind {
        Empty,
        Expression,
        Declaration,
        Function,  ///< A nested one. Its part is its body.
        Return,
        Jump,  ///< `break` or `continue`
        Goto,
        Block,
        If,
        For,
        While,
        Do,
        Once,  ///< `do … while (0);`
        Switch,
        // Within a block these three stand alone. Elsewhere their part is the statement that
        // follows.
        Case,  ///< Or `default`.
        Label,
        Directive,
        Opaque  ///< `asm`, or a macro. One that stands for the head of a loop has a part.
    };

    Kind kind = Kind::Opaque;
    std::size_t first = 0;
    std::size_t end = 0;
    std::vector<Declarator> declared = {};  ///< In a `for` too.
    std::optional<Expr> start = {};         ///< Of a `for`.
    std::optional<Expr> value = {};         ///< Or the condition.
    std::optional<Expr> step = {};
    std::vector<Statement> parts = {};
    bool is_static = false;  ///< Or `extern`: its variables are not set when it is reached.

    bool is_loop() const { return kind == Kind::For || kind == Kind::While || kind == Kind::Do; }
    bool is_label() const { return kind == Kind::Case || kind == Kind::Label; }
};

inline std::span<const Statement> Expr::statements() const {
    return block ? std::span(block->parts) : std::span<const Statement>();
}

/// A function that can be called.
struct Callee {
    CType result;
    std::vector<CType> parameters;
};

/// What a file may use without declaring it.
struct Predeclared {
    std::map<std::string, Callee> functions = {};  ///< These override the file's own definitions.
    std::map<std::string, CType> variables = {};
    std::map<std::string, TypeTree> types = {};
};

struct Syntax {
    Statement body;
    CType result;
    std::vector<Variable> variables;  ///< The parameters first.
    std::size_t parameter_count = 0;
    std::vector<TypeTree> records = {};  ///< The structs and unions that it defines.
};

/// Reads gnu17 whose macros are not expanded. Nothing if the function is no such C, or nests too
/// deep.
std::optional<Syntax> parse_function(const TopLevelItem& function, const SymbolTable& symbols,
                                     const Predeclared& known);

/// The index of the token at which parse_function() gives up; the number of tokens if it succeeds.
std::size_t extent_of_syntax(const TopLevelItem& function, const SymbolTable& symbols,
                             const Predeclared& known);

/// The type of a parameter or a function's head, such as `const pixel *rows[N]`, with its name if
/// it has one. Nothing unless the tokens are exactly one such declaration.
std::optional<TypeTree> parse_declaration(TokenSpan tokens, const SymbolTable& symbols,
                                          const Predeclared& known);

/// The members of a struct, also when `type` only gives its tag. Empty for any other type.
std::vector<TypeTree> members_of(const TypeTree& type, const SymbolTable& symbols,
                                 const Predeclared& known);

/// The type of the function of that name. Nothing if the name is a macro or a variable.
std::optional<Callee> callee_named(const std::string& name, const SymbolTable& symbols,
                                   const Predeclared& known);

/// The members that every struct with a member of this name has, that one included. It searches the
/// file's structs and those in `local`. Empty if two of them give `member` different types.
std::map<std::string, CType> fellow_members(const std::string& member, const SymbolTable& symbols,
                                            std::vector<TypeTree> local);

/// Whether this is a function of the C library that works on floating point, such as `sqrt`.
bool is_real_function(std::string_view name);

/// The type of a global variable, or of a macro that is a number.
CType type_of_global(const std::string& name, const SymbolTable& symbols, const Predeclared& known);

}  // namespace dessin
