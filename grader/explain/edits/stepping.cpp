#include "explain/edits/stepping.h"

#include "support/text.h"

namespace dessin {
namespace {

void find_stepping(const Statement& statement, bool in_loop, std::size_t name,
                   const EditContext& context, std::optional<Stepping>& found) {
    if (name < statement.first || name >= statement.end) return;
    for (const Statement& part : statement.parts) {
        const int direction = in_loop && statement.kind == Statement::Kind::Block &&
                                      part.kind == Statement::Kind::Expression && part.value
                                  ? unit_step(*part.value, context)
                                  : 0;
        if (direction != 0 && context.text(part.value->parts[0]) == context.word(name))
            found = {direction, part.end <= name};
        find_stepping(part, in_loop || statement.is_loop(), name, context, found);
    }
}

}  // namespace

int unit_step(const Expr& expr, const EditContext& context) {
    if (expr.parts.empty() || expr.parts[0].kind != Expr::Kind::Name) return 0;
    const std::string name = context.text(expr.parts[0]);
    const std::string text = replace_all(context.text(expr), " ", "");
    for (const std::string sign : {"+", "-"}) {
        if (is_one_of(text, {name + sign + sign, sign + sign + name, name + sign + "=1",
                             name + "=" + name + sign + "1"}))
            return sign == "+" ? 1 : -1;
    }
    return 0;
}

std::optional<Stepping> stepping_at(std::size_t name, const EditContext& context) {
    std::optional<Stepping> found;
    find_stepping(context.syntax.body, false, name, context, found);
    return found;
}

}  // namespace dessin
