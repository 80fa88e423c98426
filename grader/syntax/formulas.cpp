// A macro that is only a formula of its arguments can be read as a call.

#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/parser.h"

namespace dessin {
namespace {

/// Whether the macro has no side effect, and puts each use of an argument in parentheses.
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

TypeTree tree_like(CType type) {
    if (!type.is_number()) return {};
    return {TypeTree::Kind::Arithmetic, type.is_real()                   ? "double"
                                        : type.base == CType::Base::Long ? "long"
                                                                         : "int"};
}

}  // namespace

std::optional<Expr> Parser::formula(const Expr& name) {
    const TopLevelItem* macro = macro_named(tokens_[name.first].text);
    if (!opens_macros_ || skips_values_ || macro == nullptr) return std::nullopt;
    const Tokens words = all_words(*macro);
    const auto close = std::find(words.begin(), words.end(), ")");
    if (!takes_arguments(words) || close == words.end()) return std::nullopt;
    // Its words are `define`, the name, and a bracket or a comma before each parameter.
    const auto start = static_cast<std::size_t>(close - words.begin()) + 1;
    const auto value_for = [&](const std::vector<Expr>& given) -> std::optional<Expr> {
        Parser body(words, symbols_, known_, depth_);
        body.at_ = start;
        body.opens_macros_ = false;
        for (std::size_t i = 0; i < given.size(); ++i)
            body.names_.push_back({words[3 + 2 * i].text, {tree_like(given[i].type)}});
        try {
            Expr value = body.expression();
            if (body.at_ == words.size() && value.kind == Expr::Kind::Group &&
                is_formula(value, words, start))
                return value;
        } catch (const UnknownSyntax&) {
            // The macro is not read as a call.
        }
        return std::nullopt;
    };
    // Deciding first saves reading nested uses twice at each level.
    if (!value_for({})) return std::nullopt;
    std::vector<Expr> given = arguments().value_or(std::vector<Expr>());
    const auto value = start == 3 + 2 * given.size() ? value_for(given) : std::nullopt;
    if (!value) return make(Expr::Kind::Opaque, name.first, name.end, {});
    return make(Expr::Kind::Call, name.first, name.first, value->type, std::move(given));
}

}  // namespace dessin
