// A macro that is only a formula of its arguments can be read as a call.

#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/expressions.h"

namespace dessin {
namespace {

/// Whether it changes nothing, and has each argument in parentheses of its own.
bool is_formula(const Expr& expr, const Tokens& words, std::size_t parameters_end) {
    using enum Expr::Kind;
    const auto parameters = TokenSpan(words).first(parameters_end).subspan(2);
    if (expr.kind == Name)
        return std::find(parameters.begin(), parameters.end(), words[expr.first].text) !=
                   parameters.end() &&
               words[expr.first - 1] == "(" && words[expr.end] == ")";
    const bool computes = expr.kind == Prefix
                              ? is_one_of(words[expr.sign].text, {"-", "+", "!"})
                              : expr.kind == Number || expr.kind == Group || expr.kind == Binary ||
                                    expr.kind == Choice || expr.kind == Cast;
    return computes && std::ranges::all_of(expr.parts, [&](const Expr& part) {
               return is_formula(part, words, parameters_end);
           });
}

}  // namespace

std::optional<Expr> ExpressionParser::formula(const Expr& name) {
    const Chunk* macro = survey_.definition(tokens[name.first].text);
    if (!opens_macros_ || name.kind != Expr::Kind::Name || macro == nullptr || !macro->is_macro() ||
        !takes_arguments(all_words(*macro)))
        return std::nullopt;
    const std::size_t open = at;
    try {
        std::vector<Expr> given = arguments();
        // Its words are `define`, the name, and a bracket or a comma before each parameter.
        Chunk text{.tokens = all_words(*macro), .body_at = 3 + 2 * given.size()};
        text.tokens.push_back({TokenKind::Symbol, ";"});
        if (text.body_at >= text.tokens.size() || text.tokens[text.body_at - 1] != ")")
            throw UnknownSyntax();
        ExpressionParser body(text, survey_, known_);
        body.opens_macros_ = false;
        for (std::size_t i = 0; i < given.size(); ++i)
            body.variables.push_back({text.tokens[3 + 2 * i].text, given[i].type});
        const Expr value = body.expression();
        if (body.next() == ";" && value.kind == Expr::Kind::Group &&
            is_formula(value, text.tokens, text.body_at))
            return make(Expr::Kind::Call, name.first, name.first, value.type, std::move(given));
    } catch (const UnknownSyntax&) {
        // It stays closed.
    }
    at = open;
    return std::nullopt;
}

}  // namespace dessin
