#include "prepare/expansion.h"

#include <fmt/format.h>

#include "sheets/squelette_types.h"
#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/symbol_table.h"

namespace dessin {
namespace {

constexpr std::string_view file_mark = "dessin-file-";
constexpr std::string_view withheld_mark = "#pragma dessin ";

/// A plain value, such as a size, rather than a piece of syntax or another name.
bool is_constant(const Tokens& words) {
    int depth = 0;
    for (const Token& word : words) depth += bracket_step(word);
    const auto is_syntax = [](const Token& word) {
        return is_one_of(word.text, {"{", "}", ";"}) || is_keyword(word.text);
    };
    return words.size() > 2 && !takes_arguments(words) && depth == 0 &&
           std::ranges::none_of(words, is_syntax) &&
           (words.size() > 3 || !words[2].is_word() || words[2].text != lower_case(words[2].text));
}

}  // namespace

bool hides_structure(const std::vector<TopLevelItem>& items) {
    std::set<std::string> shaping;
    for (const TopLevelItem& item : items) {
        const Tokens words = item.is_macro() ? all_words(item) : Tokens();
        if (std::count(words.begin(), words.end(), "{") !=
            std::count(words.begin(), words.end(), "}"))
            return true;
        if (item.is_macro() && !is_constant(words)) shaping.insert(item.name);
        if (item.kind == ItemKind::Directive || shaping.empty()) continue;
        const auto is_shaping = [&](const Token& token) { return shaping.contains(token.text); };
        const TokenSpan tokens = item.is_function() ? item.head() : TokenSpan(item.tokens);
        const auto end =
            item.kind == ItemKind::Declaration
                ? std::ranges::find_if(
                      tokens, [](const Token& token) { return token == "=" || token == "["; })
                : tokens.end();
        if (std::any_of(tokens.begin(), end, is_shaping)) return true;
    }
    return false;
}

MacroOpening::MacroOpening(const Unit& unit) : file_count_(unit.files.size()) {
    std::set<std::string> tested;
    for (const TopLevelItem& item : unit.items) {
        for (const Token& token : item.tokens) {
            const Tokens words =
                token.kind == TokenKind::Directive ? directive_words(token) : Tokens();
            if (words.empty() || !is_one_of(words[0].text, {"if", "elif", "ifdef", "undef"}))
                continue;
            for (const Token& word : words) tested.insert(word.text);
        }
    }
    const Token* previous = nullptr;
    std::size_t file = SIZE_MAX;
    for (const TopLevelItem& item : unit.items) {
        for (const Token& token :
             TokenSpan(item.tokens).first(item.tokens.size() - (item.semicolon_added ? 1 : 0))) {
            const bool directive = token.kind == TokenKind::Directive;
            if (previous == nullptr || std::exchange(file, item.file) != item.file ||
                token.line < previous->line || directive ||
                previous->kind == TokenKind::Directive) {
                text_ +=
                    fmt::format("\n#line {} \"{}{}\"\n", token.line, file_mark, file = item.file);
            } else if (token.line > previous->line) {
                text_ += std::string(static_cast<std::size_t>(token.line - previous->line), '\n') +
                         std::string(static_cast<std::size_t>(std::min(token.column, 40)), ' ');
            } else if (previous->column + std::ssize(previous->text) != token.column) {
                text_ += ' ';
            }
            const Tokens words = directive ? directive_words(token) : Tokens();
            const bool withheld =
                !words.empty() &&
                (is_one_of(words[0].text, {"include", "error", "pragma"}) ||
                 (words[0] == "define" && is_constant(words) && !tested.contains(words[1].text)));
            text_ += withheld ? fmt::format("{}{}", withheld_mark, withheld_.size()) : token.text;
            if (withheld) withheld_.push_back(token);
            previous = &token;
        }
    }
    text_ += '\n';
}

std::vector<TopLevelItem> MacroOpening::items_of(std::string_view output, bool valid) const {
    std::vector<TopLevelItem> items;
    Tokens tokens;
    std::size_t file = 0;
    const auto flush = [&] {
        for (TopLevelItem& item :
             valid ? split_valid_items(tokens) : split_items(tokens, {}, squelette_type_names())) {
            item.file = file;
            items.push_back(std::move(item));
        }
        tokens.clear();
    };
    int line = 0;
    for (const std::string_view text : split(output, '\n')) {
        if (text.starts_with("# ")) {
            const std::size_t at = text.find(file_mark);
            const long named =
                at == std::string_view::npos
                    ? -1
                    : parse_integer(split(text.substr(at + file_mark.size()), '"')[0]).value_or(-1);
            if (named >= 0 && static_cast<std::size_t>(named) < file_count_ &&
                static_cast<std::size_t>(named) != file) {
                flush();
                file = static_cast<std::size_t>(named);
            }
            line = static_cast<int>(parse_integer(split(text, ' ')[1]).value_or(1));
            continue;
        }
        const auto index = static_cast<std::size_t>(
            text.starts_with(withheld_mark)
                ? parse_integer(trim(text.substr(withheld_mark.size()))).value_or(-1)
                : -1);
        if (index < withheld_.size()) tokens.push_back(withheld_[index]);
        for (Token& token : index < withheld_.size() ? Tokens() : lex(text).tokens) {
            token.line = std::max(line, 1);
            tokens.push_back(std::move(token));
        }
        ++line;
    }
    flush();
    return items;
}

}  // namespace dessin
