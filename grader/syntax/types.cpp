#include "syntax/types.h"

#include "support/text.h"
#include "syntax/parser.h"

namespace dessin {
namespace {

CType::Base base_named(const std::string& name) {
    // The small ones are promoted to `int` wherever they are read.
    if (is_one_of(name, {"int", "short", "_Bool", "unsigned char", "unsigned short"}))
        return CType::Base::Int;
    if (is_one_of(name, {"long", "long long"})) return CType::Base::Long;
    return is_one_of(name, {"float", "double", "long double"}) ? CType::Base::Real
                                                               : CType::Base::Other;
}

Callee callee_defined(const TopLevelItem& function, const SymbolTable& symbols,
                      const Predeclared& known) {
    try {
        const TypeTree type =
            Parser(function.tokens, symbols, known).function_head(function.body_at);
        Callee callee{summary_of(type.parts[0]), {}};
        for (const TypeTree& parameter : std::span(type.parts).subspan(1))
            callee.parameters.push_back(summary_of(parameter));
        return callee;
    } catch (const UnknownSyntax&) {
        return {};
    }
}

/// The structs and unions of the top-level declarations in which `word` appears.
std::vector<TypeTree> records_mentioning(const std::string& word, const SymbolTable& symbols,
                                         const Predeclared& known) {
    std::vector<TypeTree> records;
    for (const TopLevelItem& item : symbols.items()) {
        if (item.kind == ItemKind::Declaration &&
            std::ranges::count(item.tokens, word, &Token::text) > 0)
            std::ranges::move(Parser(item.tokens, symbols, known).records_declared(),
                              std::back_inserter(records));
    }
    return records;
}

}  // namespace

CType summary_of(const TypeTree& type) {
    using enum TypeTree::Kind;
    const TypeTree& inner = type.base();
    if (inner.kind == Void || inner.kind == Function) return {};
    if (inner.kind != Arithmetic) return {CType::Base::Other, type.depth()};
    const CType::Base base = base_named(inner.text);
    return base == CType::Base::Other ? CType() : CType{base, type.depth()};
}

std::vector<TypeTree> members_of(const TypeTree& type, const SymbolTable& symbols,
                                 const Predeclared& known) {
    if (type.kind != TypeTree::Kind::Struct) return {};
    if (!type.parts.empty() || type.text.empty()) return type.parts;
    for (TypeTree& record : records_mentioning(type.text, symbols, known)) {
        if (record.text == type.text) return std::move(record.parts);
    }
    return {};
}

std::map<std::string, CType> fellow_members(const std::string& member, const SymbolTable& symbols,
                                            std::vector<TypeTree> local) {
    std::ranges::move(records_mentioning(member, symbols, {}), std::back_inserter(local));
    std::map<std::string, CType> found;
    for (const TypeTree& record : local) {
        std::map<std::string, CType> own;
        for (const TypeTree& one : record.parts) {
            if (!one.name.empty()) own[one.name] = summary_of(one);
        }
        if (!own.contains(member)) continue;
        if (!found.empty() && found.at(member) != own.at(member)) return {};
        if (!found.empty())
            std::erase_if(own, [&](const auto& one) { return !found.contains(one.first); });
        found = std::move(own);
    }
    return found;
}

CType type_of_global(const std::string& name, const SymbolTable& symbols,
                     const Predeclared& known) {
    const Tokens none;
    Parser parser(none, symbols, known);
    if (const auto& meaning = parser.global(name))
        return meaning->is_type ? CType() : summary_of(meaning->type);
    return known.variables.contains(name) ? known.variables.at(name) : CType();
}

bool is_real_function(std::string_view name) {
    const auto listed = [](std::string_view word) {
        return is_one_of(
            word,
            {"sqrt",  "cbrt",     "hypot",     "pow",     "exp",   "exp2",  "log",    "log2",
             "log10", "fabs",     "fmin",      "fmax",    "fmod",  "fma",   "fdim",   "floor",
             "ceil",  "round",    "lround",    "llround", "rint",  "lrint", "llrint", "nearbyint",
             "trunc", "copysign", "remainder", "modf",    "ldexp", "frexp", "sin",    "cos",
             "tan",   "asin",     "acos",      "atan",    "atan2", "atof",  "strtod"});
    };
    if (name.starts_with("__builtin_")) name.remove_prefix(10);
    return listed(name) || ((name.ends_with('f') || name.ends_with('l')) &&
                            listed(name.substr(0, name.size() - 1)));
}

std::optional<Callee> callee_named(const std::string& name, const SymbolTable& symbols,
                                   const Predeclared& known) {
    if (known.functions.contains(name)) return known.functions.at(name);
    Callee callee;
    if (const TopLevelItem* own = symbols.function(name)) {
        callee = callee_defined(*own, symbols, known);
    } else if (symbols.definition(name) != nullptr) {
        return std::nullopt;
    } else if (name == "abs" || name == "labs") {
        callee = {{name == "abs" ? CType::Base::Int : CType::Base::Long}, {{CType::Base::Int}}};
    } else if (is_real_function(name)) {
        callee.result = {name.starts_with("lr") || name.starts_with("llr") ? CType::Base::Long
                                                                           : CType::Base::Real};
    }
    return callee;
}

}  // namespace dessin
