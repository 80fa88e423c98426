#include <fmt/format.h>

#include "explain/edits/edit.h"

namespace dessin {
namespace {

using Renamings = std::map<std::string, std::string>;

const Expr* assignment_in(const Statement& one) {
    const bool is_one = one.kind == Statement::Kind::Expression && one.value &&
                        one.value->kind == Expr::Kind::Assign;
    return is_one ? &*one.value : nullptr;
}

/// Its text, with each part that is spelt as a key replaced.
std::string text_with(const Expr& expr, const Renamings& renamings, const EditContext& context) {
    if (const auto other = renamings.find(context.text(expr)); other != renamings.end())
        return other->second;
    std::string text;
    std::size_t at = expr.first;
    for (const Expr& part : expr.parts) {
        text += context.text(at, part.first) + " " + text_with(part, renamings, context) + " ";
        at = part.end;
    }
    return text + context.text(at, expr.end);
}

bool reads(const Expr& expr, const std::string& spelling, const EditContext& context) {
    return context.text(expr) == spelling || std::ranges::any_of(expr.parts, [&](const Expr& part) {
               return reads(part, spelling, context);
           });
}

/// Assignments that read each other's targets, as in a swap or a change of colours, are given the
/// values from before the first.
std::optional<Edit> assigned_at_once(std::span<const Statement> run, const Expr& first,
                                     const EditContext& context) {
    Renamings old_values;
    std::string copies;
    std::string assignments;
    for (const Statement& statement : run) {
        const Expr* one = assignment_in(statement);
        if (one == nullptr || !one->type.is_number()) return std::nullopt;
        const std::string target = context.text(one->parts[0]);
        const Expr& value = one->parts[1];
        const bool is_entangled = reads(value, context.text(first.parts[0]), context) &&
                                  reads(first.parts[1], target, context);
        if (one != &first && (!is_entangled || old_values.contains(target))) return std::nullopt;
        assignments +=
            context.text(one->first, value.first) + text_with(value, old_values, context) + "; ";
        if (&statement == &run.back()) break;
        old_values[target] = fmt::format("old{}_", old_values.size());
        copies += fmt::format("{} {} = {}; ", one->type.is_real() ? "double" : "long",
                              old_values[target], target);
    }
    const Expr& target = first.parts[0];
    const std::size_t name = target.kind == Expr::Kind::Prefix   ? target.first + 1
                             : target.kind == Expr::Kind::Member ? target.end - 1
                                                                 : target.first;
    return Edit{kinds::overwritten_too_early,      "at once", run[0].first, run.back().end,
                "{ " + copies + assignments + "}", name};
}

}  // namespace

void add_assignment_edits(std::span<const Statement> rest, const EditContext& context,
                          Edits& edits) {
    const Expr* assignment = assignment_in(rest[0]);
    if (assignment == nullptr) return;
    const Expr& target = assignment->parts[0];
    const std::string name = context.text(target);
    const auto parameters =
        std::span(context.syntax.variables).first(context.syntax.parameter_count);
    if (target.type == CType{CType::Base::Int, 1} && context.word(assignment->sign) == "=" &&
        std::ranges::count(parameters, name, &Variable::name) > 0)
        edits.push_back({kinds::array_assigned, "copy", rest[0].first, rest[0].end,
                         fmt::format("for (int k_ = 0; k_ < 3; k_++) {}[k_] = ({})[k_];", name,
                                     context.text(assignment->parts[1]))});
    for (std::size_t count = 2; count <= std::min<std::size_t>(rest.size(), 3); ++count) {
        if (auto edit = assigned_at_once(rest.first(count), *assignment, context))
            edits.push_back(std::move(*edit));
    }
}

}  // namespace dessin
