#include "sheet_format/prototype.h"

#include <set>

#include "run/protocol.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Takes the words of a type from the front of `tokens`.
std::string plain_type(TokenSpan& tokens, bool& exact) {
    std::string type;
    bool constant = false;
    for (; !tokens.empty(); tokens = tokens.subspan(1)) {
        const std::string& word = tokens[0].text;
        if (is_one_of(word, {"int", "double", "rgb", "void"})) {
            type = word;
        } else if (is_one_of(word,
                             {"float", "long", "short", "unsigned", "bool", "_Bool", "size_t"})) {
            exact = false;
            if (type != "double") type = word == "float" ? "double" : "int";
        } else if (!is_one_of(word, {"const", "static", "inline", "extern", "signed"})) {
            break;
        }
        constant = constant || word == "const";
    }
    return constant && !type.empty() ? "const " + type : type;
}

bool is_free_name(TokenSpan tokens) {
    return !tokens.empty() && tokens[0].is_word() && !is_keyword(tokens[0].text) &&
           !tokens[0].text.starts_with("dessin_");
}

std::optional<std::string> plain_parameter(TokenSpan tokens, std::set<std::string>& names) {
    bool exact = true;
    const std::string type = plain_type(tokens, exact);
    const bool pointer = !tokens.empty() && tokens[0] == "*";
    if (pointer) tokens = tokens.subspan(1);
    if (type.empty() || type.ends_with("void") || !is_free_name(tokens) ||
        !names.insert(tokens[0].text).second)
        return std::nullopt;
    std::string sizes;
    for (const Token& token : tokens.subspan(1)) {
        // A size that is a name would have to be declared in the squelette.
        if (token == "[" || token == "]" || is_number(token.text))
            sizes += token.text;
        else if (!token.is_word() || sizes != "[")
            return std::nullopt;
    }
    const bool buffer = pointer || !sizes.empty();
    const bool well_formed =
        sizes.empty() || (sizes.starts_with('[') && sizes.ends_with(']') &&
                          std::ranges::count(sizes, '[') == std::ranges::count(sizes, ']'));
    if (!well_formed ||
        (buffer && (!exact || type.ends_with("rgb") || (pointer && !sizes.empty()))))
        return std::nullopt;
    return type + (pointer ? " *" : " ") + tokens[0].text + sizes;
}

}  // namespace

std::optional<std::string> plain_prototype(TokenSpan head) {
    if (!head.empty() && head.back() == ";") head = head.first(head.size() - 1);
    bool exact = true;
    const std::string result = plain_type(head, exact);
    if (!is_one_of(result, {"void", "int", "double"}) || head.size() < 3 || !is_free_name(head) ||
        is_one_of(head[0].text, {"main", "print_canvas"}) || head[1] != "(" || head.back() != ")")
        return std::nullopt;
    std::vector<std::string> parameters;
    std::set<std::string> names;
    std::size_t reals = 0;
    const TokenSpan list = head.subspan(2, head.size() - 3);
    for (auto first = list.begin(); first != list.end() && spell(list) != "void";) {
        const auto end = std::find(first, list.end(), ",");
        const auto parameter = plain_parameter({first, end}, names);
        if (!parameter) return std::nullopt;
        parameters.push_back(*parameter);
        reals += contains(*parameter, "double ") ? 1U : 0U;
        first = end == list.end() ? end : end + 1;
    }
    if (parameters.size() > protocol::max_arguments || reals > protocol::max_reals)
        return std::nullopt;
    return result + " " + head[0].text + "(" +
           (parameters.empty() ? "void" : join(parameters, ", ")) + ")";
}

}  // namespace dessin
