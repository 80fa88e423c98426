// The grammar of expressions.

#include "syntax/expressions.h"

#include "support/text.h"
#include "syntax/parser.h"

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

CType type_of_number(const std::string& text) {
    if (contains(text, ".") || (contains(text, "e") && !contains(text, "x")))
        return {CType::Base::Real};
    return text.size() < 10 && is_number(text) ? int_type : CType();
}

/// A list in braces would copy them.
template <typename... Parts>
std::vector<Expr> parts_of(Parts&... parts) {
    std::vector<Expr> all;
    (all.push_back(std::move(parts)), ...);
    return all;
}

}  // namespace

bool is_comparison(std::string_view sign) {
    return precedence_of(sign) == 6 || precedence_of(sign) == 7;
}

Expr Parser::make(Kind kind, std::size_t first, std::size_t sign, CType type,
                  std::vector<Expr> parts) const {
    Expr made{kind, first, at_, sign, type, std::move(parts)};
    // `a + b + c + …` is read by a loop, but walked by recursion.
    for (const Expr& part : made.parts) made.height = std::max(made.height, part.height + 1);
    if (made.height > deepest_nesting) throw UnknownSyntax();
    return made;
}

/// expression: assignment,+
Expr Parser::expression() {
    const std::size_t first = at_;
    std::vector<Expr> parts;
    do {
        parts.push_back(assignment());
    } while (take(","));
    return parts.size() == 1 ? std::move(parts[0])
                             : make(Kind::List, first, first, {}, std::move(parts));
}

/// assignment: binary ("?" expression? ":" assignment | assignment-operator assignment)?
Expr Parser::assignment() {
    const Nesting nesting(*this);
    const std::size_t first = at_;
    Expr left = binary(1);
    const std::size_t sign = at_;
    if (take("?")) {
        std::vector<Expr> parts = parts_of(left);
        if (next() != ":") parts.push_back(expression());
        need(":");
        parts.push_back(assignment());
        const CType type = common_type(parts[parts.size() - 2].type, parts.back().type);
        return make(Kind::Choice, first, sign, type, std::move(parts));
    }
    if (next().kind != TokenKind::Symbol || !next().text.ends_with('=')) return left;
    ++at_;
    Expr right = assignment();
    const CType type = left.type;
    return make(Kind::Assign, first, sign, type, parts_of(left, right));
}

/// binary: unary (binary-operator unary)*, grouped by precedence and then from the left
Expr Parser::binary(int least_precedence) {
    const std::size_t first = at_;
    Expr left = unary();
    for (int level = 0; (level = precedence_of(next().text)) >= least_precedence;) {
        const std::size_t sign = at_++;
        Expr right = binary(level + 1);
        const CType type = level <= 2 || is_comparison(tokens_[sign].text)
                               ? int_type
                               : common_type(left.type, right.type);
        left = make(Kind::Binary, first, sign, type, parts_of(left, right));
    }
    return left;
}

/// unary: ("sizeof" | "_Alignof") ("(" type-name ")" | unary) | "&&" label
///      | (unary-operator | "__extension__" | "__real__" | "__imag__") unary | cast | postfix
Expr Parser::unary() {
    const Nesting nesting(*this);
    const std::size_t first = at_;
    const std::string& sign = next().text;
    if (is_one_of(sign, {"sizeof", "_Alignof", "alignof", "__alignof__", "__alignof", "__real__",
                         "__imag__"})) {
        ++at_;
        if (next() == "(" && starts_type(1)) {
            type_of_operand();
            if (next() == "{") postfix(braced_list(first));
        } else {
            unary();
        }
        return make(Kind::Opaque, first, first, {});
    }
    if (take("&&")) {
        identifier();
        return make(Kind::Opaque, first, first + 1, {});
    }
    if (is_one_of(sign, {"-", "+", "!", "~", "++", "--", "*", "&", "__extension__"})) {
        ++at_;
        Expr operand = unary();
        CType type = sign == "!" ? int_type : operand.type;
        type.depth += sign == "&" ? 1 : sign == "*" ? -1 : 0;
        return make(Kind::Prefix, first, first, type.depth < 0 ? CType() : type, parts_of(operand));
    }
    return sign == "(" && starts_type(1) ? cast() : postfix(primary());
}

/// cast: "(" type-name ")" (unary | braced-list suffix*)
Expr Parser::cast() {
    const std::size_t first = at_;
    need("(");
    const CType type = summary_of(type_name());
    need(")");
    if (next() == "{") {
        Expr literal = braced_list(first);
        // A number between braces may be assigned to, which its edited value could not.
        if (!type.is_number()) literal.type = type;
        return postfix(std::move(literal));
    }
    Expr operand = unary();
    return make(Kind::Cast, first, first, type, parts_of(operand));
}

/// postfix: primary suffix*
/// suffix: "[" expression "]" | "++" | "--" | ("." | "->") name | arguments
Expr Parser::postfix(Expr expr) {
    const std::size_t first = expr.first;
    for (;;) {
        const std::size_t sign = at_;
        const CType type = expr.type;
        if (take("[")) {
            Expr index = expression();
            need("]");
            expr = make(Kind::Index, first, sign,
                        type.depth > 0 ? CType{type.base, type.depth - 1} : CType(),
                        parts_of(expr, index));
        } else if (take("++") || take("--")) {
            expr = make(Kind::Postfix, first, sign, type, parts_of(expr));
        } else if (take(".") || take("->")) {
            const std::string& member = tokens_[identifier()].text;
            if (!skips_values_ && !member_types_.contains(member))
                member_types_[member] = fellow_members(member, symbols_, records_)[member];
            expr = make(Kind::Member, first, sign, member_types_[member], parts_of(expr));
        } else if (next() == "(") {
            expr = call(std::move(expr));
        } else {
            return expr;
        }
    }
}

Expr Parser::call(Expr callee) {
    const std::size_t first = callee.first;
    const std::size_t open = at_;
    const std::string& name = tokens_[first].text;
    const bool is_name = callee.kind == Kind::Name;
    if (skips_values_ ||
        (is_name && macro_named(name) != nullptr && !known_.functions.contains(name))) {
        if (auto read = formula(callee)) return std::move(*read);
        // Any other macro may assign to its arguments, take them apart, or make a string.
        skip_brackets();
        while (next().kind == TokenKind::Literal) ++at_;
        return make(Kind::Opaque, first, open, {});
    }
    auto given = arguments();
    if (!given || is_one_of(name, {"__builtin_choose_expr", "__builtin_constant_p", "va_start"}))
        return make(Kind::Opaque, first, open, {});
    const Meaning* own = is_name ? local(name) : nullptr;
    const bool is_function = own != nullptr ? own->type.kind == TypeTree::Kind::Function : is_name;
    if (const auto known = is_function ? callee_named(name, symbols_, known_) : std::nullopt)
        return make(Kind::Call, first, first,
                    own != nullptr ? summary_of(own->type.parts[0]) : known->result,
                    std::move(*given));
    given->insert(given->begin(), std::move(callee));
    return make(Kind::PointerCall, first, open, {}, std::move(*given));
}

/// arguments: "(" (assignment | type-name),* ")"
/// Nothing if a type is among them, as for `va_arg` and `offsetof`.
std::optional<std::vector<Expr>> Parser::arguments() {
    need("(");
    std::vector<Expr> parts;
    bool has_a_type = false;
    for (bool goes_on = next() != ")"; goes_on; goes_on = take(",")) {
        if (starts_type()) {
            type_name();
            has_a_type = true;
        } else {
            parts.push_back(assignment());
        }
    }
    need(")");
    return has_a_type ? std::nullopt : std::optional(std::move(parts));
}

/// primary: parenthesised | generic-selection | number | (literal | macro)+ | name
Expr Parser::primary() {
    const std::size_t first = at_;
    if (next() == "(") return parenthesised();
    if (next() == "_Generic") return generic_selection();
    if (next().kind == TokenKind::Number) {
        ++at_;
        return make(Kind::Number, first, first, type_of_number(tokens_[first].text));
    }
    const auto is_macro = [&](const Token& word) {
        return macro_named(word.text) != nullptr || word.text.starts_with("PRI") ||
               word.text.starts_with("SCN") || word.text.starts_with("__FILE");
    };
    if (next().kind == TokenKind::Literal ||
        (next(1).kind == TokenKind::Literal && is_macro(next()))) {
        while (next().kind == TokenKind::Literal || is_macro(next())) {
            if (tokens_[at_++].is_word() && next() == "(") skip_brackets();
        }
        return make(Kind::Text, first, first, {});
    }
    const std::string& name = tokens_[identifier()].text;
    if (skips_values_) return make(Kind::Name, first, first, {});
    const Meaning* meaning = meaning_of(name);
    if (meaning != nullptr) return make(Kind::Name, first, first, summary_of(meaning->type));
    return make(Kind::Name, first, first,
                known_.variables.contains(name) ? known_.variables.at(name) : CType());
}

/// parenthesised: "(" (expression | block) ")"
Expr Parser::parenthesised() {
    const std::size_t first = at_;
    need("(");
    if (next() != "{") {
        Expr inner = expression();
        need(")");
        const CType type = inner.type;
        return make(Kind::Group, first, first, type, parts_of(inner));
    }
    Statement body = statement();
    need(")");
    Expr made = make(Kind::Block, first, first, {});
    // Its own expressions are not counted in its height, so blocks must not nest far.
    made.height = deepest_nesting - 20;
    if (!body.parts.empty() && body.parts.back().kind == Statement::Kind::Expression)
        made.type = body.parts.back().value.value_or(Expr()).type;
    made.block = std::make_shared<const Statement>(std::move(body));
    return made;
}

/// generic-selection: "_Generic" "(" assignment ("," (type-name | "default") ":" assignment)+ ")"
Expr Parser::generic_selection() {
    const std::size_t first = at_;
    need("_Generic");
    need("(");
    assignment();
    while (take(",")) {
        if (!take("default")) type_name();
        need(":");
        assignment();
    }
    need(")");
    return make(Kind::Opaque, first, first, {});
}

}  // namespace dessin
