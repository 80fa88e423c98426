#include "sheets/signature.h"

#include "support/text.h"

namespace dessin {
namespace {

Parameter parse_parameter(std::string_view text) {
    const std::string_view declarator = text.substr(0, text.find('['));
    const std::string name(declarator.substr(declarator.find_last_of(" *") + 1));
    const bool buffer = contains(text, "[") || contains(text, "*");
    if (text.starts_with("rgb ")) return {name, Type::Colour};
    if (text.starts_with("double ")) return {name, buffer ? Type::Reals : Type::Real};
    if (text.ends_with("[][3]")) return {name, Type::IntTriples};
    return {name, buffer ? Type::Ints : Type::Int};
}

}  // namespace

Signature parse_signature(std::string_view prototype) {
    const std::size_t space = prototype.find(' ');
    const std::size_t open = prototype.find('(');
    Signature signature{std::string(prototype),
                        std::string(prototype.substr(space + 1, open - space - 1)),
                        prototype.starts_with("int") ? Type::Int : Type::Void,
                        {}};
    const std::string_view list = prototype.substr(open + 1, prototype.size() - open - 2);
    if (list == "void") return signature;
    for (const std::string_view parameter : split(list, ',')) {
        signature.parameters.push_back(parse_parameter(trim(parameter)));
    }
    return signature;
}

}  // namespace dessin
