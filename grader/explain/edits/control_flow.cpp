// What edits must know of jumps, and of code that changes nothing.

#include "explain/edits/control_flow.h"

#include "support/text.h"

namespace dessin {
namespace {

using FlowKind = Statement::Kind;

void add_statements_in(const Expr& expr, std::vector<const Statement*>& found) {
    for (const Statement& inner : expr.statements()) found.push_back(&inner);
    for (const Expr& part : expr.parts) add_statements_in(part, found);
}

/// Its parts, and the statements of each `({ … })` in its own expressions.
std::vector<const Statement*> children_of(const Statement& statement) {
    std::vector<const Statement*> found;
    for (const auto* expr : {&statement.start, &statement.value, &statement.step}) {
        if (*expr) add_statements_in(**expr, found);
    }
    for (const Declarator& one : statement.declared) {
        if (one.value) add_statements_in(*one.value, found);
    }
    for (const Statement& part : statement.parts) found.push_back(&part);
    return found;
}

/// The labels that start among these tokens, and whose `switch`, if they have one, does not.
void find_entries(const Statement& statement, std::size_t first, std::size_t end, bool has_switch,
                  std::vector<const Statement*>& labels) {
    if (statement.end <= first || statement.first >= end) return;
    const bool is_inside = statement.first >= first;
    if (is_inside &&
        (statement.kind == FlowKind::Label || (statement.kind == FlowKind::Case && !has_switch)))
        labels.push_back(&statement);
    for (const Statement* child : children_of(statement))
        find_entries(*child, first, end,
                     has_switch || (is_inside && statement.kind == FlowKind::Switch), labels);
}

bool has_an_effect(const Expr& expr, const EditContext& context) {
    using enum Expr::Kind;
    return expr.kind == Call || expr.kind == PointerCall || expr.kind == Assign ||
           expr.kind == Block || expr.kind == Opaque ||
           is_one_of(context.word(expr.sign), {"++", "--"}) ||
           std::ranges::any_of(expr.parts,
                               [&](const Expr& part) { return has_an_effect(part, context); });
}

/// Other than by `(void)name;`.
bool is_used(const Declarator& declarator, const EditContext& context) {
    const Variable& variable = context.syntax.variables[declarator.variable];
    const std::size_t end = std::min(variable.to, context.function.tokens.size());
    for (std::size_t at = variable.from; at < end; ++at) {
        if (context.word(at) == variable.name && context.word(at - 2) != "void") return true;
    }
    return false;
}

/// A block, a `do … while (0)`, or a `switch` that has nothing to choose.
bool decides_nothing(const Statement& statement, const EditContext& context) {
    if (statement.kind != FlowKind::Switch)
        return statement.kind == FlowKind::Block || statement.kind == FlowKind::Once;
    std::vector<const Statement*> labels;
    find_entries(statement, statement.first + 1, statement.end, false, labels);
    return labels.size() == 1 && (statement.value->kind == Expr::Kind::Number ||
                                  context.word(labels[0]->first) == "default");
}

void find_outermost(const Statement& statement, const EditContext& context,
                    std::vector<const Statement*>& found) {
    if (decides_nothing(statement, context)) {
        for (const Statement& part : statement.parts) find_outermost(part, context, found);
    } else if (!context.is_inert(statement) && statement.kind != FlowKind::Jump) {
        found.push_back(&statement);
    }
}

}  // namespace

bool is_in_a_loop(std::size_t at, const Statement& body) {
    return body.first <= at && at < body.end &&
           (body.is_loop() || std::ranges::any_of(body.parts, [&](const Statement& part) {
                return is_in_a_loop(at, part);
            }));
}

std::optional<std::string> opening_of_a_copy(std::size_t first, std::size_t end,
                                             const EditContext& context) {
    const TokenSpan tokens = context.function.tokens;
    const TokenSpan copied = tokens.subspan(first, end - first);
    if (std::ranges::count(copied, TokenKind::Directive, &Token::kind) > 0) return std::nullopt;
    std::vector<const Statement*> labels;
    find_entries(context.syntax.body, first, end, false, labels);
    std::string opening;
    for (const Statement* label : labels) {
        const std::string& name = context.word(label->first);
        if (label->kind == FlowKind::Case || std::ranges::count(tokens, name, &Token::text) !=
                                                 std::ranges::count(copied, name, &Token::text))
            return std::nullopt;
        opening += "__label__ " + name + "; ";
    }
    return opening;
}

bool EditContext::is_dead(const Statement& statement) const {
    if (statement.kind != FlowKind::If || statement.parts.size() > 1 ||
        !is_one_of(text(*statement.value), {"0", "false"}))
        return false;
    std::vector<const Statement*> labels;
    find_entries(statement, statement.first, statement.end, false, labels);
    return labels.empty();
}

bool EditContext::is_inert(const Statement& statement) const {
    if (statement.kind == FlowKind::Declaration)
        return std::ranges::none_of(statement.declared, [&](const Declarator& one) {
            return is_used(one, *this) || (one.value && has_an_effect(*one.value, *this));
        });
    if (statement.kind == FlowKind::Expression)
        return word(statement.first + 1) == "void" && !has_an_effect(*statement.value, *this);
    return statement.kind == FlowKind::Goto || statement.kind == FlowKind::Empty ||
           ((statement.is_label() || statement.kind == FlowKind::Directive) &&
            statement.parts.empty()) ||
           is_dead(statement);
}

const std::vector<const Statement*>& EditContext::outermost() const {
    if (outermost_found.empty()) find_outermost(syntax.body, *this, outermost_found);
    return outermost_found;
}

}  // namespace dessin
