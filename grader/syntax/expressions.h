#pragma once

#include "syntax/syntax.h"

namespace dessin {

/// Thrown by the parsers of syntax.h at what they do not know.
struct UnknownSyntax : std::exception {};

/// Reads expressions from a function's tokens, and keeps the place for the parser of statements.
class ExpressionParser {
public:
    ExpressionParser(const Chunk& function, const Survey& survey, const Callees& known)
        : tokens(function.tokens), at(function.body_at), survey_(survey), known_(known) {}

    Expr expression();
    /// Up to a comma.
    Expr assignment();

    const Token& next(std::size_t ahead = 0) const;
    bool take(std::string_view text);
    void need(std::string_view text);
    void skip_brackets();
    bool starts_type(std::size_t ahead = 0) const;

    const Tokens& tokens;
    std::size_t at;
    std::vector<Variable> variables;

private:
    Expr binary(int least_precedence);
    Expr unary();
    Expr postfix(Expr expr);
    Expr primary();
    Expr list(std::size_t first);
    std::vector<Expr> arguments();
    /// A use of a macro such as `SQUARE(n) ((n) * (n))`, as a call.
    std::optional<Expr> formula(const Expr& name);
    Expr make(Expr::Kind kind, std::size_t first, std::size_t sign, CType type,
              std::vector<Expr> parts) const {
        return {kind, first, at, sign, type, std::move(parts)};
    }

    const Survey& survey_;
    const Callees& known_;
    bool opens_macros_ = true;
};

bool is_comparison(std::string_view sign);

}  // namespace dessin
