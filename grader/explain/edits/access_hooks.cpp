#include "explain/edits/access_hooks.h"

#include <fmt/format.h>

#include "support/text.h"

namespace dessin {
namespace {

using SiteRole = CodeSite::Role;

bool is_dereference(const Expr& expr, const EditContext& context) {
    return expr.kind == Expr::Kind::Prefix && context.word(expr.sign) == "*";
}

bool leads_into_its_first_part(const Expr& expr) {
    return expr.kind == Expr::Kind::Index || expr.kind == Expr::Kind::Member ||
           expr.kind == Expr::Kind::Group;
}

/// For the runner: see `scalar_of`.
std::string type_code(const std::string& place, CType type) {
    return type.is_number() ? "DESSIN_TYPE(" + place + ")" : "0";
}

/// Opens the declaration of a copy of a number. Its type is spelt out, since an edit may be of
/// another.
std::string keeping(const Expr& value, int slot) {
    return fmt::format("{} dessin_v{} = (", value.type.is_real() ? "double" : "long", slot);
}

}  // namespace

const Variable* AccessHooks::local_named(const Expr& name) const {
    for (const std::size_t i : context_.variables_at(name.first)) {
        const Variable& variable = context_.syntax.variables[i];
        if (variable.name == context_.word(name.first)) return &variable;
    }
    return nullptr;
}

int AccessHooks::variable_in(const Expr& expr) const {
    if (leads_into_its_first_part(expr)) return variable_in(expr.parts[0]);
    const auto slot = slots_.find(expr.kind == Expr::Kind::Name ? local_named(expr) : nullptr);
    return slot == slots_.end() ? 0 : slot->second;
}

/// Whether it has an address, and can be named again with no other effect than its own.
bool AccessHooks::is_place(const Expr& expr) const {
    if (expr.kind == Expr::Kind::Index && expr.parts[0].type.is_number()) return false;
    if (leads_into_its_first_part(expr)) return is_place(expr.parts[0]);
    return expr.kind == Expr::Kind::Name || is_dereference(expr, context_);
}

bool AccessHooks::is_cell(const Expr& expr) const {
    if (expr.kind == Expr::Kind::Name) {
        const Variable* variable = local_named(expr);
        return slots_.contains(variable) && !variable->plain &&
               variable->whole_type.kind != TypeTree::Kind::Array;
    }
    if (is_dereference(expr, context_)) return expr.type.is_number();
    return expr.kind != Expr::Kind::Group && expr.type.depth == 0 && is_place(expr);
}

std::string AccessHooks::declare(std::size_t variable, std::size_t name, const CodeSite& statement,
                                 const std::string& is_unset) {
    const Variable& declared = context_.syntax.variables[variable];
    const int slot = slots_[&declared] = sites_.add({.role = SiteRole::Variable,
                                                     .function = &context_.function,
                                                     .first = name,
                                                     .end = name + 1,
                                                     .statement = statement.statement,
                                                     .scope_end = declared.to});
    const bool is_a_list = declared.whole_type.kind == TypeTree::Kind::Array;
    return fmt::format(
        "dessin_declare({0}, (void *)&{1}, sizeof {1}, {2}, {3})", slot, declared.name,
        is_a_list ? type_code("*" + declared.name, {declared.type.base, declared.type.depth - 1})
                  : type_code(declared.name, declared.type),
        is_unset);
}

std::string AccessHooks::entry() {
    const TopLevelItem& function = context_.function;
    const int slot =
        sites_.add({SiteRole::Entry, &function, function.name_at, function.name_at + 1});
    sites_.of(slot).statement = slot;
    std::string text = fmt::format("dessin_enter({}, dessin_vars);", slot);
    const TokenSpan head = function.head();
    // A `register` parameter has no address.
    if (!is_on_ || std::find(head.begin(), head.end(), "register") != head.end()) return text;
    for (std::size_t i = 0; i < context_.syntax.parameter_count; ++i) {
        const Variable& parameter = context_.syntax.variables[i];
        const auto name = std::find(head.begin(), head.end(), parameter.name);
        if (parameter.type.is_number() && name != head.end())
            text += declare(i, static_cast<std::size_t>(name - head.begin()),
                            CodeSite(sites_.of(slot)), "0") +
                    ";";
    }
    return text;
}

std::string AccessHooks::declaration(const Declarator& declarator, const CodeSite& statement,
                                     const std::string& is_unset) {
    const Variable& variable = context_.syntax.variables[declarator.variable];
    const bool shows_numbers =
        variable.type.is_number() ||
        (variable.whole_type.kind == TypeTree::Kind::Array &&
         variable.type.base != CType::Base::Other && variable.type.depth == 1);
    const std::string start = context_.text(statement.first, declarator.name);
    if (!is_on_ || (declarator.value && !shows_numbers) || contains(start, "__auto_type") ||
        variable.whole_type.kind == TypeTree::Kind::Function)
        return "";
    for (std::size_t at = statement.first; at < declarator.name; ++at) {
        if (context_.word(at) == "register") text_.dropped.insert(at);
    }
    // As one more declarator, it may stand wherever the variable does.
    return fmt::format(", *dessin_declared{} = {}", declarator.name,
                       declare(declarator.variable, declarator.name, statement, is_unset));
}

void AccessHooks::watch_first_value(const Declarator& declarator, const Expr& value,
                                    const CodeSite& statement) {
    const Variable& variable = context_.syntax.variables[declarator.variable];
    if (!slots_.contains(&variable) || variable.plain || !value.type.is_number()) return;
    const int slot =
        sites_.add({SiteRole::Operand, &context_.function, declarator.name, declarator.name + 1,
                    statement.statement, 0, slots_.at(&variable)});
    text_.wrap(value.first, value.end, "({ " + keeping(value, slot),
               fmt::format("); *(__typeof__(({1}, {1})) *)dessin_store({0}, (void *)&{1}, "
                           "DESSIN_TYPE({1}), '=', dessin_v{0}) = dessin_v{0}; {1}; }})",
                           slot, variable.name));
}

void AccessHooks::watch_index(const Expr& expr, int slot) {
    const Expr& array = expr.parts[0];
    CodeSite site = sites_.of(slot);
    site.role = SiteRole::Index;
    site.end = array.end;
    site.index_end = expr.end;
    const int own = sites_.add(std::move(site));
    text_.dropped.insert({expr.sign, expr.end - 1});
    text_.wrap(expr.first, expr.end, fmt::format("(*({{ __auto_type dessin_a{} = &(", own),
               ")); }))");
    text_.after[expr.sign] += fmt::format(
        "); (__typeof__(&**dessin_a{0}))dessin_index({0}, (void *)dessin_a{0}, "
        "sizeof *dessin_a{0}, (void *)*dessin_a{0}, sizeof **dessin_a{0}, (",
        own);
}

/// As a store into a variable of that type.
void AccessHooks::watch_cast(const Expr& cast, int slot) {
    const Expr& operand = cast.parts[0];
    const std::string type = context_.text(cast.first + 1, operand.first - 1);
    if (!cast.type.is_whole() || !operand.type.is_number() || contains(type, "const") ||
        is_one_of(type, {"int", "long", "unsigned", "unsigned int", "long long", "size_t"}))
        return;
    text_.wrap(operand.first, operand.end, "({ " + keeping(operand, slot),
               fmt::format("); {1} dessin_t; *({1} *)dessin_store({0}, &dessin_t, "
                           "DESSIN_TYPE(dessin_t), '=', dessin_v{0}) = dessin_v{0}; dessin_t; }})",
                           slot, type));
}

void AccessHooks::watch_store(const Expr& assignment, int slot) {
    const std::string& sign = context_.word(assignment.sign);
    CodeSite& site = sites_.of(slot);
    site.role = SiteRole::Operand;
    site.end = assignment.parts[0].end;
    site.variable = variable_in(assignment.parts[0]);
    text_.dropped.insert(assignment.sign);
    text_.wrap(assignment.first, assignment.end,
               fmt::format("({{ __auto_type dessin_p{} = &(", slot),
               fmt::format("); *(__typeof__(dessin_p{0}))dessin_store({0}, (void *)dessin_p{0}, "
                           "DESSIN_TYPE(*dessin_p{0}), '{1}', dessin_v{0}) {2} dessin_v{0}; }})",
                           slot, sign[0], sign));
    text_.after[assignment.sign] += "); " + keeping(assignment.parts[1], slot);
}

Access AccessHooks::watch(const Expr& expr, Access access, int slot) {
    using Kind = Expr::Kind;
    const std::string& sign = context_.word(expr.sign);
    if (expr.kind == Kind::Group) return access;
    if (!is_on_) return Access::Read;
    if ((access == Access::Read || access == Access::Written) && is_cell(expr)) {
        const std::string place = fmt::format("*dessin_p{}", slot);
        text_.wrap(expr.first, expr.end, fmt::format("(*({{ __auto_type dessin_p{} = &(", slot),
                   fmt::format("); (__typeof__(dessin_p{0}))dessin_{1}({0}, (void *)dessin_p{0}, "
                               "sizeof {2}{3}); }}))",
                               slot, access == Access::Read ? "read" : "write", place,
                               access == Access::Read ? ", " + type_code(place, expr.type) : ""));
    }
    if (expr.kind == Kind::Cast) watch_cast(expr, slot);
    // `&a[n]` is the end of the array, and no access.
    if (expr.kind == Kind::Index && access != Access::AddressTaken && is_place(expr))
        watch_index(expr, slot);
    if (expr.kind == Kind::Assign && expr.type.is_number() && expr.parts[1].type.is_number() &&
        is_cell(expr.parts[0])) {
        watch_store(expr, slot);
        return Access::Hooked;
    }
    if (expr.kind == Kind::Assign || sign == "++" || sign == "--") return Access::Written;
    if (expr.kind == Kind::Prefix && sign == "&") return Access::AddressTaken;
    // A pointer that is indexed is read, and may have no value.
    const bool reads_a_pointer =
        leads_into_its_first_part(expr) && sign != "." && expr.parts[0].kind == Kind::Name;
    return leads_into_its_first_part(expr) && !reads_a_pointer ? Access::Entered : Access::Read;
}

}  // namespace dessin
