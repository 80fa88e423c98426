#include "compile/define_repairs.h"

#include <array>

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// The last number that is not 0, whatever sticks to it: `600px`, `"600"`, `600.0`, `3 600`.
long size_meant(const Tokens& value) {
    long size = 100;
    for (const Token& token : value) {
        const std::string digits = replace_all(token.text, "\"", "");
        const auto number = parse_integer(digits.substr(0, digits.find_first_not_of("0123456789")));
        if (number > 0) size = *number;
    }
    return size;
}

bool is_a_statement(const Tokens& value) {
    return std::ranges::any_of(value, [](const Token& token) {
        return is_one_of(token.text, {";", "=", "{", "return", "break", "continue"});
    });
}

bool is_a_formula(const Tokens& value) {
    return (value.size() == 1 && value[0].is_word()) ||
           std::ranges::any_of(value, [](const Token& token) {
               return is_one_of(token.text, {"+", "-", "*", "/", "<<"});
           });
}

}  // namespace

bool sizes_a_global(const std::string& name, const SymbolTable& symbols) {
    const std::array<std::string_view, 3> size{"[", name, "]"};
    return std::ranges::any_of(symbols.items(), [&](const TopLevelItem& item) {
        return item.kind == ItemKind::Declaration && !item.is_prototype() &&
               std::search(item.tokens.begin(), item.tokens.end(), size.begin(), size.end()) !=
                   item.tokens.end();
    });
}

std::optional<DefineRepair> repair_define(const Tokens& words, const SymbolTable& symbols) {
    if (words.empty() || words[0] != "define") return std::nullopt;
    const auto name = std::find_if(words.begin() + 1, words.end(), [](const Token& word) {
        return word.is_word() && !is_keyword(word.text);
    });
    if (name == words.end()) return std::nullopt;
    std::string key = name == words.begin() + 1 ? "" : "compile_error.define";
    Tokens value(name + 1, words.end());
    if (!value.empty() && value.back() == ";") {
        if (key.empty()) key = "compile_error.define_semicolon";
        value.pop_back();
    }
    if (!value.empty() && value[0] == "=") {
        key = key.empty() ? "compile_error.define_equals" : "compile_error.define";
        value.erase(value.begin());
    }
    if (is_a_statement(value)) return std::nullopt;
    const bool is_whole = value.size() == 1 && is_number(value[0].text);
    std::string line = "#define " + name->text;
    if (!is_whole && !is_a_formula(value) && sizes_a_global(name->text, symbols)) {
        key = "compile_error.define";
        line += " " + std::to_string(size_meant(words));
    } else {
        line += (takes_arguments(words) ? "" : " ") + spell(value);
    }
    if (key.empty()) return std::nullopt;
    return DefineRepair{
        {key, {{"name", name->text}, {"mended", one_line(line, 80)}}}, name->text, line};
}

std::optional<DefineRepair> repair_lost_define(const std::string& line,
                                               const SymbolTable& symbols) {
    Tokens words = lex(replace_all(line, "#", " ")).tokens;
    std::erase_if(words, [](const Token& word) { return is_one_of(word.text, {"=", ":", ";"}); });
    if (words.empty() || words.size() > 3) return std::nullopt;
    std::string name = words.back().text;
    const std::size_t digits = name.find_last_not_of("0123456789") + 1;
    const std::string size = name.substr(digits);
    name = digits == 0 && words.size() > 1 ? words.end()[-2].text : name.substr(0, digits);
    if (size.empty() || symbols.definition(name) != nullptr || !sizes_a_global(name, symbols))
        return std::nullopt;
    const std::string meant = "#define " + name + " " + size;
    return DefineRepair{{"compile_error.define", {{"mended", one_line(meant, 80)}}}, name, meant};
}

}  // namespace dessin
