#include "syntax/expressions.h"

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

using Kind = Expr::Kind;

constexpr CType int_type{CType::Base::Int};

int precedence_of(std::string_view sign) {
    static const std::map<std::string_view, int> levels{
        {"||", 1}, {"&&", 2}, {"|", 3}, {"^", 4},  {"&", 5},  {"==", 6},
        {"!=", 6}, {"<", 7},  {">", 7}, {"<=", 7}, {">=", 7}, {"<<", 8},
        {">>", 8}, {"+", 9},  {"-", 9}, {"*", 10}, {"/", 10}, {"%", 10}};
    return levels.contains(sign) ? levels.at(sign) : 0;
}

CType common_type(CType a, CType b) {
    return a.is_number() && b.is_number() ? CType{std::max(a.base, b.base)} : CType();
}

}  // namespace

bool is_comparison(std::string_view sign) {
    return precedence_of(sign) == 6 || precedence_of(sign) == 7;
}

const Token& ExpressionParser::next(std::size_t ahead) const {
    if (at + ahead >= tokens.size() || tokens[at + ahead].kind == TokenKind::Directive)
        throw UnknownSyntax();
    return tokens[at + ahead];
}

bool ExpressionParser::take(std::string_view text) {
    if (next() != text) return false;
    ++at;
    return true;
}

void ExpressionParser::need(std::string_view text) {
    if (!take(text)) throw UnknownSyntax();
}

void ExpressionParser::skip_brackets() {
    int depth = 0;
    do {
        depth += bracket_step(next());
        ++at;
    } while (depth > 0);
}

bool ExpressionParser::starts_type(std::size_t ahead) const {
    const std::string& word = next(ahead).text;
    const Chunk* named = survey_.definition(word);
    return is_declaration_keyword(word) || word == "rgb" || word == "FILE" ||
           word.ends_with("_t") || (named != nullptr && named->tokens[0] == "typedef");
}

Expr ExpressionParser::expression() {
    const std::size_t first = at;
    std::vector<Expr> parts{assignment()};
    while (take(",")) parts.push_back(assignment());
    return parts.size() == 1 ? parts[0] : make(Kind::List, first, first, {}, std::move(parts));
}

Expr ExpressionParser::assignment() {
    if (next() == "{") return list(at);
    Expr left = binary(1);
    const std::size_t sign = at;
    if (take("?")) {
        const Expr yes = expression();
        need(":");
        const Expr no = assignment();
        return make(Kind::Choice, left.first, sign, common_type(yes.type, no.type),
                    {left, yes, no});
    }
    if (!next().text.ends_with('=') || precedence_of(next().text) > 0 ||
        next().kind != TokenKind::Symbol)
        return left;
    ++at;
    const Expr right = assignment();
    return make(Kind::Assign, left.first, sign, left.type, {left, right});
}

Expr ExpressionParser::binary(int least_precedence) {
    Expr left = unary();
    for (int level = 0; (level = precedence_of(next().text)) >= least_precedence;) {
        const std::size_t sign = at++;
        Expr right = binary(level + 1);
        const CType type = level <= 2 || is_comparison(tokens[sign].text)
                               ? int_type
                               : common_type(left.type, right.type);
        const std::size_t first = left.first;
        std::vector<Expr> parts;
        parts.push_back(std::move(left));
        parts.push_back(std::move(right));
        left = make(Kind::Binary, first, sign, type, std::move(parts));
    }
    return left;
}

Expr ExpressionParser::unary() {
    const std::size_t first = at;
    if (take("sizeof")) {
        if (next() == "(") {
            skip_brackets();
        } else {
            unary();
        }
        return make(Kind::Opaque, first, first, {}, {});
    }
    if (is_one_of(next().text, {"-", "+", "!", "~", "++", "--", "*", "&"})) {
        const std::string& sign = tokens[at++].text;
        const Expr operand = unary();
        CType type = sign == "!" ? int_type : operand.type;
        type.depth += sign == "&" ? 1 : sign == "*" ? -1 : 0;
        return make(Kind::Prefix, first, first, type.depth < 0 ? CType() : type, {operand});
    }
    if (next() != "(" || !starts_type(1)) return postfix(primary());
    skip_brackets();
    const CType type = type_written(TokenSpan(tokens).subspan(first + 1, at - first - 2), survey_);
    if (next() == "{") {
        Expr literal = list(first);
        literal.type = type;
        return postfix(literal);
    }
    const Expr operand = unary();
    return make(Kind::Cast, first, first, type, {operand});
}

Expr ExpressionParser::list(std::size_t first) {
    need("{");
    std::vector<Expr> parts;
    while (!take("}")) {
        if (next() == "." && next(2) == "=") at += 3;
        parts.push_back(assignment());
        take(",");
    }
    return make(Kind::List, first, first, {}, std::move(parts));
}

std::vector<Expr> ExpressionParser::arguments() {
    std::vector<Expr> parts;
    for (need("("); !take(")"); take(",")) parts.push_back(assignment());
    return parts;
}

Expr ExpressionParser::postfix(Expr expr) {
    for (;;) {
        const std::size_t sign = at;
        if (take("[")) {
            const Expr index = expression();
            need("]");
            expr = make(Kind::Index, expr.first, sign,
                        expr.type.depth > 0 ? CType{expr.type.base, expr.type.depth - 1} : CType(),
                        {expr, index});
        } else if (take("++") || take("--")) {
            expr = make(Kind::Postfix, expr.first, sign, expr.type, {expr});
        } else if (take(".") || take("->")) {
            const std::string& member = next().text;
            ++at;
            expr = make(Kind::Member, expr.first, sign, fellow_members(member, survey_)[member],
                        {expr});
        } else if (next() != "(") {
            return expr;
        } else if (const auto callee = expr.kind == Kind::Name
                                           ? callee_named(tokens[expr.first].text, survey_, known_)
                                           : std::nullopt) {
            expr = make(Kind::Call, expr.first, expr.first, callee->result, arguments());
        } else if (auto call = formula(expr)) {
            expr = std::move(*call);
        } else {
            // Any other macro may assign to its arguments, or take them apart.
            skip_brackets();
            expr = make(Kind::Opaque, expr.first, sign, {}, {});
        }
    }
}

Expr ExpressionParser::primary() {
    const std::size_t first = at;
    const Token& token = next();
    ++at;
    if (token == "(") {
        const Expr inner = expression();
        need(")");
        return make(Kind::Group, first, first, inner.type, {inner});
    }
    if (token.kind == TokenKind::Number) {
        const bool real =
            contains(token.text, ".") || (contains(token.text, "e") && !contains(token.text, "x"));
        return make(Kind::Number, first, first,
                    real                                              ? CType{CType::Base::Real}
                    : token.text.size() < 10 && is_number(token.text) ? int_type
                                                                      : CType(),
                    {});
    }
    if (token.kind == TokenKind::Literal) {
        while (next().kind == TokenKind::Literal) ++at;
        return make(Kind::Text, first, first, {}, {});
    }
    if (!token.is_word() || is_keyword(token.text)) throw UnknownSyntax();
    const auto own = std::find_if(variables.rbegin(), variables.rend(), [&](const Variable& one) {
        return one.name == token.text && first < one.to;
    });
    return make(Kind::Name, first, first,
                own != variables.rend() ? own->type : type_of_global(token.text, survey_), {});
}

}  // namespace dessin
