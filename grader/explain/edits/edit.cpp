#include "explain/edits/edit.h"

#include "support/text.h"
#include "syntax/expressions.h"

namespace dessin {
namespace {

bool is_self_contained(const Expr& expr, std::size_t part, const EditContext& context) {
    using Kind = Expr::Kind;
    const auto connects = [&](const Expr& one) {
        return one.kind == Kind::Binary && is_one_of(context.word(one.sign), {"&&", "||"});
    };
    const std::string& sign = context.word(expr.sign);
    if (connects(expr)) return !connects(expr.parts[part]);
    if (expr.kind == Kind::Choice) return part == 0;
    if (!expr.parts[part].type.is_number()) return false;
    if (expr.kind == Kind::Assign) return part == 1 && sign == "=" && expr.type.is_number();
    const auto callee =
        expr.kind == Kind::Call ? callee_named(sign, context.symbols, context.sheet) : std::nullopt;
    return callee && (part < callee->parameters.size() ? callee->parameters[part].is_number()
                                                       : is_real_function(sign));
}

}  // namespace

bool is_trap(const EditSet& step) {
    return step[0]->rank == 0 || step[0]->is_what_if() || has_trait(step[0]->kind, always_wrong);
}

bool is_common(const EditSet& step) {
    const Edit& edit = *step[0];
    return has_trait(edit.kind, common) || (edit.kind == kinds::missing_abs && edit.rank <= 2) ||
           (edit.kind == kinds::strict_or_not && edit.move.ends_with("= loop"));
}

bool is_credible(const EditSet& step) {
    // Assigning to another variable only switches the statement off, and `<` for `<=` in an `if`
    // only makes up for another mistake.
    const Edit& edit = *step[0];
    if ((edit.kind == kinds::wrong_name && edit.function->tokens[edit.end] == "=") ||
        (edit.kind == kinds::strict_or_not && !edit.move.ends_with("loop")))
        return false;
    return has_trait(edit.kind, seldom_by_chance) ||
           (edit.rank <= 2 && !has_trait(edit.kind, fits_by_chance));
}

bool is_a_test(const Expr& expr, const EditContext& context) {
    const std::string& sign = context.word(expr.sign);
    return (expr.kind == Expr::Kind::Binary &&
            (is_comparison(sign) || sign == "&&" || sign == "||")) ||
           sign == "!";
}

Use use_of_part(const Expr& expr, std::size_t part, Use outer, const EditContext& context) {
    using Kind = Expr::Kind;
    const std::string& sign = context.word(expr.sign);
    const bool is_test = is_a_test(expr, context);
    Use use{true, false, is_test && is_comparison(sign)};
    if (expr.kind == Kind::Group) use = outer;
    if ((expr.kind == Kind::Binary && !is_test) || expr.kind == Kind::Prefix) use = {};
    if (expr.kind == Kind::Assign || expr.kind == Kind::Cast)
        use = {expr.kind == Kind::Assign, expr.type.is_whole()};
    if (expr.kind == Kind::Choice) use.narrowed = outer.narrowed;
    const auto callee =
        expr.kind == Kind::Call ? callee_named(sign, context.symbols, context.sheet) : std::nullopt;
    if (callee && part < callee->parameters.size())
        use.narrowed = callee->parameters[part].is_whole();
    use.is_index = expr.kind == Kind::Index && part == 1;
    use.assigned =
        expr.kind == Kind::Assign ? std::string_view(context.word(expr.first)) : outer.assigned;
    return use;
}

const Expr* part_holding(const Edit& edit, const Expr& whole, const EditContext& context) {
    for (std::size_t i = 0; i < whole.parts.size(); ++i) {
        const Expr& part = whole.parts[i];
        if (edit.first < part.first || edit.end > part.end) continue;
        const bool can_hold = is_self_contained(whole, i, context);
        // The callee may be a macro.
        if (!can_hold && whole.kind == Expr::Kind::Call) break;
        const Expr* inner = part_holding(edit, part, context);
        return inner == nullptr && can_hold ? &part : inner;
    }
    return nullptr;
}

bool EditContext::can_move(const Statement& statement, std::size_t to) const {
    const std::vector<std::size_t> visible = variables_at(to);
    for (std::size_t at = statement.first; at < statement.end; ++at) {
        const auto is_it = [&](std::size_t i) { return syntax.variables[i].name == word(at); };
        if (std::ranges::any_of(variables_at(at), is_it) && std::ranges::none_of(visible, is_it))
            return false;
    }
    return true;
}

}  // namespace dessin
