#include "sheet_format/prototype.h"

#include "run/protocol.h"
#include "sheets/squelette_types.h"
#include "support/text.h"

namespace dessin {
namespace {

/// `int`, `double`, `rgb` or `void`. Empty for a type that none of them can stand for.
std::string plain_name(const TypeTree& type) {
    if (is_one_of(type.spelling, {"rgb", "void"})) return type.spelling;
    if (type.kind != TypeTree::Kind::Arithmetic || type.spelling.empty() ||
        (type.spelling.ends_with("_t") && type.spelling != "size_t"))
        return "";
    if (is_one_of(type.text, {"float", "double", "long double"})) return "double";
    return contains(type.text, "char") || contains(type.text, "_Complex") ? "" : "int";
}

bool is_free_name(const std::string& name) {
    return !name.empty() && !is_keyword(name) && !name.starts_with("dessin_");
}

std::optional<std::string> plain_parameter(const TypeTree& type) {
    const bool is_pointer = type.kind == TypeTree::Kind::Pointer;
    const TypeTree* element = is_pointer ? type.parts.data() : &type;
    std::string sizes;
    for (; !is_pointer && element->kind == TypeTree::Kind::Array && element->spelling.empty();
         element = element->parts.data()) {
        const Tokens length = lex(element->text).tokens;
        // A first size that is a name is dropped, since the squelette would have to declare it.
        const bool is_dropped = sizes.empty() && length.size() == 1 && length[0].is_word();
        if (!is_dropped && !length.empty() && !is_number(element->text)) return std::nullopt;
        sizes += "[" + (is_dropped ? "" : element->text) + "]";
    }
    const std::string name = plain_name(*element);
    // C converts a number that is passed by value, but not the elements of an array.
    if (name.empty() || name == "void" || !is_free_name(type.name) ||
        (element != &type && element->text != name))
        return std::nullopt;
    return (element->is_const ? "const " : "") + name + (is_pointer ? " *" : " ") + type.name +
           sizes;
}

}  // namespace

std::optional<std::string> plain_prototype(TokenSpan head) {
    if (!head.empty() && head.back() == ";") head = head.first(head.size() - 1);
    const std::vector<TopLevelItem> no_items;
    const auto function = parse_declaration(head, SymbolTable(no_items), squelette_types());
    if (!function || function->kind != TypeTree::Kind::Function || !is_free_name(function->name) ||
        is_one_of(function->name, {"main", "print_canvas"}) ||
        std::ranges::count(head, "...", &Token::text) > 0)
        return std::nullopt;
    const std::string result = plain_name(function->parts[0]);
    if (!is_one_of(result, {"void", "int", "double"})) return std::nullopt;
    std::vector<std::string> parameters;
    std::set<std::string> names;
    std::size_t reals = 0;
    for (const TypeTree& type : std::span(function->parts).subspan(1)) {
        const auto parameter = plain_parameter(type);
        if (!parameter || !names.insert(type.name).second) return std::nullopt;
        parameters.push_back(*parameter);
        reals += plain_name(type.base()) == "double" ? 1U : 0U;
    }
    if (parameters.size() > protocol::max_arguments || reals > protocol::max_reals)
        return std::nullopt;
    return result + " " + function->name + "(" +
           (parameters.empty() ? "void" : join(parameters, ", ")) + ")";
}

}  // namespace dessin
