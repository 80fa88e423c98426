#include "syntax/sections.h"

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// Adds the name of a `#define`. False for a directive that could affect the next section, or a
/// macro with `#` or `##`, whose result renaming would change.
bool note_directive(const Token& directive, std::set<std::string>& names) {
    const Tokens words = directive_words(directive);
    if (words.size() > 1 && words[0] == "define") {
        names.insert(words[1].text);
        return std::ranges::count(directive.text, '#') == 1;
    }
    return !words.empty() &&
           is_one_of(words[0].text, {"line", "if", "ifdef", "ifndef", "elif", "else", "endif"});
}

bool includes_known_header(const Token& directive, KnownHeaders known) {
    const Tokens words = directive_words(directive);
    return known.has_header != nullptr && !words.empty() && words[0] == "include" &&
           known.has_header(spell(TokenSpan(words).subspan(1)));
}

std::optional<std::set<std::string>> names_defined_in(const std::string& text, KnownHeaders known) {
    bool includes = false;
    std::set<std::string> names;
    Tokens code;
    for (Token& token : lex(text).tokens) {
        if (token.kind == TokenKind::Directive) {
            if (includes_known_header(token, known)) {
                includes = true;
            } else if (!note_directive(token, names)) {
                return std::nullopt;
            }
            continue;
        }
        if (is_one_of(token.text, {"__func__", "__FUNCTION__", "asm", "__asm__"}))
            return std::nullopt;
        if (token.text.starts_with("dessin_hook_")) names.insert(token.text);
        code.push_back(std::move(token));
    }
    for (const TopLevelItem& item : split_valid_items(code)) {
        for (std::string& name : defined_names(item)) names.insert(std::move(name));
    }
    if (includes && std::ranges::any_of(names, known.has_name)) return std::nullopt;
    return names;
}

/// The length of the literal, the word, the number or else the character that starts `text`.
std::size_t piece_length(std::string_view text) {
    if (text.starts_with("#include")) return std::min(text.find('\n'), text.size());
    std::size_t length = 1;
    if (text[0] == '"' || text[0] == '\'') {
        while (length < text.size() && text[length] != text[0])
            length += text[length] == '\\' ? 2U : 1U;
        return std::min(length + 1, text.size());
    }
    // So that `#line` is one piece, and `1.f` too.
    while ((is_word_character(text[0]) || text[0] == '#') && length < text.size() &&
           (is_word_character(text[length]) || (is_digit(text[0]) && text[length] == '.')))
        ++length;
    return length;
}

}  // namespace

std::optional<std::string> as_section(const std::string& text, std::string_view suffix,
                                      KnownHeaders known) {
    const auto names = names_defined_in(text, known);
    if (!names) return std::nullopt;
    std::string section;
    for (std::string_view rest = text; !rest.empty();) {
        const std::string piece(rest.substr(0, piece_length(rest)));
        section += piece;
        if (names->contains(piece)) section += suffix;
        rest.remove_prefix(piece.size());
    }
    return section;
}

}  // namespace dessin
