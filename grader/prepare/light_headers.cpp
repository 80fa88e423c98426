#include "prepare/light_headers.h"

#include <map>
#include <unordered_set>

#include "support/resources.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// cmake/header_names.cmake reads the names of the headers here.
const std::map<std::string, std::string_view> light_headers{
    {"<math.h>",
     "double sqrt(double), fabs(double), floor(double), ceil(double), round(double), "
     "trunc(double), "
     "sin(double), cos(double), atan2(double, double), pow(double, double), hypot(double, double), "
     "fmin(double, double), fmax(double, double); long lround(double);\n"
     "#define M_PI 3.14159265358979323846\n"},
    {"<stdio.h>", "int printf(const char *, ...), puts(const char *), putchar(int);\n"},
    {"<stdlib.h>", "int abs(int), rand(void); long labs(long); void srand(unsigned);\n"},
    {"<stdbool.h>", "#define bool _Bool\n#define true 1\n#define false 0\n"},
    {"<assert.h>", ""},
    {"<stdint.h>", ""},
    {"<string.h>", ""},
    {"<time.h>", ""}};

/// See cmake/header_names.cmake. Names that start with `_` are all reserved.
bool is_in_headers(const std::string& name, bool as_a_macro) {
    const auto read = [](const char* list) {
        const std::vector<std::string_view> names = split(resource(list), ' ');
        return std::unordered_set(names.begin(), names.end());
    };
    static const std::array lists{read("header-words"), read("header-macros")};
    return name.starts_with('_') || lists.at(as_a_macro ? 1 : 0).contains(name);
}

bool may_clash(const TopLevelItem& item, const std::set<std::string>& declared) {
    std::vector<std::string> names = defined_names(item);
    if (item.is_prototype()) names.push_back(item.name);
    std::set<std::string> words;
    for (Token& word : all_words(item)) {
        if (word.is_word() && !is_keyword(word.text) && !declared.contains(word.text))
            words.insert(std::move(word.text));
    }
    return std::ranges::any_of(
               names, [](const std::string& name) { return is_in_headers(name, false); }) ||
           std::ranges::any_of(words,
                               [](const std::string& word) { return is_in_headers(word, true); });
}

}  // namespace

std::optional<std::string_view> light_header(const TopLevelItem& item) {
    if (item.kind != ItemKind::Directive) return std::nullopt;
    // A space between the brackets is part of the name.
    const Tokens words = directive_words(item.tokens[0]);
    if (words.empty() || words[0] != "include") return std::nullopt;
    const auto found = light_headers.find(spell(TokenSpan(words).subspan(1)));
    return found == light_headers.end() ? std::nullopt : std::optional(found->second);
}

bool can_do_without_headers(const std::vector<const TopLevelItem*>& items,
                            const SymbolTable& symbols, const std::set<std::string>& known) {
    std::set<std::string> declared = known;
    for (const TopLevelItem* item : items) {
        for (const Token& token : lex(light_header(*item).value_or("")).tokens)
            declared.insert(token.kind == TokenKind::Directive ? directive_words(token)[1].text
                                                               : token.text);
    }
    const auto is_declared = [&](const Token& word) {
        return !word.is_word() || is_keyword(word.text) || declared.contains(word.text) ||
               symbols.defines(word.text);
    };
    return std::ranges::all_of(items, [&](const TopLevelItem* item) {
        if (light_header(*item)) return true;
        if (!item->is_macro() &&
            std::ranges::count(item->tokens, TokenKind::Directive, &Token::kind) > 0)
            return false;
        for (std::size_t i = 0; item->is_prototype() && i + 1 < item->tokens.size(); ++i) {
            const bool is_a_name = is_one_of(item->tokens[i + 1].text, {",", ")", "[", "("}) &&
                                   i > 0 &&
                                   !is_one_of(item->tokens[i - 1].text, {",", "(", "const"});
            if (!is_a_name && !is_declared(item->tokens[i])) return false;
        }
        return std::ranges::all_of(symbols.mentions(*item), is_declared) &&
               !may_clash(*item, declared);
    });
}

}  // namespace dessin
