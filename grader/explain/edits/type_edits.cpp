#include <fmt/format.h>

#include "explain/edits/edit.h"
#include "support/text.h"

namespace dessin {
namespace {

/// The values that the variable, or a cell of it, is given.
void find_values(const Statement& statement, const std::string& name, const EditContext& context,
                 std::vector<const Expr*>& values) {
    for (const Expr* expr : {statement.value ? &*statement.value : nullptr,
                             statement.step ? &*statement.step : nullptr}) {
        if (expr != nullptr && expr->kind == Expr::Kind::Assign &&
            context.word(expr->first) == name)
            values.push_back(&expr->parts[1]);
    }
    for (const Statement& part : statement.parts) find_values(part, name, context, values);
}

void find_whole_divisions(const Expr& expr, const EditContext& context,
                          std::set<std::size_t>& signs) {
    if (expr.kind == Expr::Kind::Binary && expr.type.is_whole() && context.word(expr.sign) == "/")
        signs.insert(expr.sign);
    for (const Expr& part : expr.parts) find_whole_divisions(part, context, signs);
}

}  // namespace

void round_results(const Expr& expr, const EditContext& context, Edits& edits) {
    if (context.integers_only) return;
    const std::string& sign = context.word(expr.sign);
    const bool updates =
        expr.kind == Expr::Kind::Assign && is_one_of(sign, {"+=", "-=", "*=", "/="});
    const bool is_binary = expr.kind == Expr::Kind::Binary;
    if ((updates || is_binary) && expr.type.is_whole() &&
        (sign[0] == '/' || (updates && expr.parts[1].type.is_real()))) {
        const MistakeKind kind =
            expr.parts[1].type.is_real() ? kinds::truncated : kinds::integer_division;
        const std::string left = context.text(expr.parts[0]);
        edits.push_back(
            {{kind, 2},
             code_of(kind) + " rounded",
             expr.first,
             expr.end,
             fmt::format("{}(int)round(1.0 * ({}) {} ({}))", updates ? left + " = " : "", left,
                         sign[0], context.text(expr.parts[1])),
             expr.sign});
    }
    // Rounding a mere term of a formula only makes up for another mistake.
    if (is_binary) return;
    for (const Expr& part : expr.parts) round_results(part, context, edits);
}

Edits wider_types(std::span<const Statement> rest, const EditContext& context) {
    const std::size_t first = rest.front().first;
    const std::size_t end = rest.back().end;
    const auto scope = TokenSpan(context.function.tokens).subspan(first, end - first);
    if (context.integers_only || scope[0] != "int" ||
        std::find(scope.begin(), scope.end(), "%") != scope.end())
        return {};
    std::vector<const Expr*> values;
    for (const Declarator& one : rest.front().declared) {
        if (one.value) values.push_back(&*one.value);
        for (const Statement& later : rest)
            find_values(later, context.word(one.name), context, values);
    }
    Edits edits;
    if (std::ranges::any_of(values, [&](const Expr* value) {
            return value->type.is_real() && !contains(context.text(*value), "round");
        }))
        edits.push_back(
            {kinds::wrong_type, "to double", first, end, "double " + context.text(first + 1, end)});
    std::set<std::size_t> divisions;
    for (const Expr* value : values) find_whole_divisions(*value, context, divisions);
    if (divisions.empty()) return edits;
    std::string widened = "double";
    for (std::size_t at = first + 1; at < end; ++at)
        widened += (divisions.contains(at) ? " * 1.0 " : " ") + context.word(at);
    edits.push_back({{kinds::integer_division, 2},
                     code_of(kinds::integer_division),
                     first,
                     end,
                     widened,
                     *divisions.begin()});
    return edits;
}

}  // namespace dessin
