#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace dessin {

enum class TokenKind { Word, Number, Literal, Symbol, Directive };

struct Token {
    TokenKind kind = TokenKind::Symbol;
    std::string text;  ///< For a directive, its whole logical line.
    int line = 0;
    int column = 0;

    bool operator==(std::string_view other) const { return text == other; }
    bool is_word() const { return kind == TokenKind::Word; }
};

using Tokens = std::vector<Token>;
using TokenSpan = std::span<const Token>;

/// A typographic character that was read as the ASCII it stands for.
struct PastedCharacter {
    int line;
    std::string name;
};

struct Lexed {
    Tokens tokens;
    std::vector<PastedCharacter> pasted;
};

/// Splits UTF-8 text into C tokens. It accepts anything: a quote or a comment that never closes
/// becomes a symbol, so that prose between functions cannot swallow them.
Lexed lex(std::string_view text);

/// The tokens after the `#` of a directive.
Tokens directive_words(const Token& directive);

/// The tokens on one line, with a space wherever the source had any.
std::string spell(TokenSpan tokens);
/// The same, for only the tokens that are on this line of the source.
std::string spell_line(TokenSpan tokens, int line);

bool is_word_character(char c);
bool is_keyword(std::string_view word);
/// The keywords that can start a declaration.
bool is_declaration_keyword(std::string_view word);

}  // namespace dessin
