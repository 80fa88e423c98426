#include "sheets/signature.h"

#include <stdexcept>

#include "sheets/squelette_types.h"
#include "support/text.h"

namespace dessin {
namespace {

Type plain_type_of(const TypeTree& type) {
    if (type.kind == TypeTree::Kind::Void) return Type::Void;
    if (type.spelling == "rgb") return Type::Colour;
    if (type.base().text == "double") return type.depth() > 0 ? Type::Reals : Type::Real;
    if (type.depth() == 2 && type.text.empty() && type.parts[0].text == "3")
        return Type::IntTriples;
    return type.depth() > 0 ? Type::Ints : Type::Int;
}

}  // namespace

std::set<std::string> names_of(const std::vector<Signature>& sheet) {
    std::set<std::string> names;
    for (const Signature& signature : sheet) names.insert(signature.name);
    return names;
}

Signature parse_signature(std::string_view prototype) {
    const std::vector<TopLevelItem> no_items;
    const auto function =
        parse_declaration(lex(prototype).tokens, SymbolTable(no_items), squelette_types());
    if (!function || function->kind != TypeTree::Kind::Function)
        throw std::invalid_argument("not a prototype: " + std::string(prototype));
    Signature signature{
        std::string(prototype), function->name, plain_type_of(function->parts[0]), {}};
    for (const TypeTree& type : std::span(function->parts).subspan(1)) {
        Parameter parameter{type.name, plain_type_of(type)};
        parameter.output = parameter.is_buffer() && is_one_of(type.name, {"result", "out"});
        signature.parameters.push_back(std::move(parameter));
    }
    return signature;
}

}  // namespace dessin
