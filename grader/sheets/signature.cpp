#include "sheets/signature.h"

#include "support/text.h"

namespace dessin {
namespace {

Parameter parse_parameter(std::string_view text) {
    if (text.starts_with("const ")) text.remove_prefix(6);
    const std::string_view declarator = text.substr(0, text.find('['));
    const std::string name(declarator.substr(declarator.find_last_of(" *") + 1));
    const bool buffer = contains(text, "[") || contains(text, "*");
    const Type type = text.starts_with("rgb ")      ? Type::Colour
                      : text.starts_with("double ") ? (buffer ? Type::Reals : Type::Real)
                      : text.ends_with("[][3]")     ? Type::IntTriples
                      : buffer                      ? Type::Ints
                                                    : Type::Int;
    Parameter parameter{name, type};
    parameter.output = parameter.is_buffer() && is_one_of(name, {"result", "out"});
    return parameter;
}

}  // namespace

std::set<std::string> names_of(const std::vector<Signature>& sheet) {
    std::set<std::string> names;
    for (const Signature& signature : sheet) names.insert(signature.name);
    return names;
}

Signature parse_signature(std::string_view prototype) {
    const std::size_t space = prototype.find(' ');
    const std::size_t open = prototype.find('(');
    Signature signature{std::string(prototype),
                        std::string(prototype.substr(space + 1, open - space - 1)),
                        prototype.starts_with("int")      ? Type::Int
                        : prototype.starts_with("double") ? Type::Real
                                                          : Type::Void,
                        {}};
    const std::string_view list = prototype.substr(open + 1, prototype.size() - open - 2);
    if (list == "void") return signature;
    for (const std::string_view parameter : split(list, ',')) {
        signature.parameters.push_back(parse_parameter(trim(parameter)));
    }
    return signature;
}

}  // namespace dessin
