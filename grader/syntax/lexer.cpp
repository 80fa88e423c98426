#include "syntax/lexer.h"

#include <unordered_set>

#include "support/text.h"
#include "syntax/pasted.h"

namespace dessin {
namespace {

/// The length of the quoted literal that starts `text`, or 0 if it does not close on its line.
std::size_t literal_length(std::string_view text) {
    // An apostrophe in prose is not the start of a character constant.
    const std::size_t longest = text[0] == '\'' ? 7 : 65536;
    for (std::size_t i = 1; i < std::min(text.size(), longest) && text[i] != '\n'; ++i) {
        if (text[i] == text[0]) return i + 1;
        if (text[i] == '\\') ++i;
    }
    return 0;
}

/// First pass: takes out comments and replaces pasted characters, keeping every line's number.
class Cleaner {
public:
    Cleaner(std::string_view text, std::vector<PastedCharacter>& pasted)
        : rest_(text), last_comment_end_(text.rfind("*/")), size_(text.size()), pasted_(pasted) {}

    std::string run() {
        while (!rest_.empty()) {
            const bool quote = rest_[0] == '"' || rest_[0] == '\'';
            if (rest_.starts_with("//")) {
                skip_comment(line_comment_length());
            } else if (rest_.starts_with("/*") && last_comment_end_ != std::string_view::npos &&
                       last_comment_end_ >= size_ - rest_.size() + 2) {
                skip_comment(rest_.find("*/", 2) + 2);
            } else {
                const std::size_t literal = quote ? literal_length(rest_) : 0;
                const std::size_t end = rest_.size() - std::max<std::size_t>(literal, 1);
                while (rest_.size() > end) copy_character(literal > 0);
            }
        }
        return std::move(clean_);
    }

private:
    std::size_t line_comment_length() const {
        std::size_t end = rest_.find('\n');
        while (end != std::string_view::npos && rest_[end - 1] == '\\')
            end = rest_.find('\n', end + 1);
        return std::min(end, rest_.size());
    }

    /// Line breaks stay as continuations, so that a directive goes on past the comment.
    void skip_comment(std::size_t length) {
        clean_ += ' ';
        for (const char c : rest_.substr(0, length)) {
            if (c != '\n') continue;
            clean_ += "\\\n";
            ++line_;
        }
        rest_.remove_prefix(length);
    }

    void copy_character(bool in_literal) {
        const bool is_plain = (rest_[0] >= ' ' && rest_[0] <= '~') || is_space(rest_[0]);
        if (const auto one = is_plain ? std::nullopt : lookalike_at(rest_);
            one && (!in_literal || one->meant == " ")) {
            pasted_.push_back({line_, one->name});
            clean_ += one->meant;
            rest_.remove_prefix(one->length);
            return;
        }
        if (rest_[0] == '\n') ++line_;
        clean_ += rest_[0];
        rest_.remove_prefix(1);
    }

    std::string_view rest_;
    std::size_t last_comment_end_;
    std::size_t size_;
    std::vector<PastedCharacter>& pasted_;
    std::string clean_;
    int line_ = 1;
};

std::size_t number_length(std::string_view text) {
    std::size_t length = 1;
    while (length < text.size()) {
        const char c = text[length];
        const bool exponent_sign =
            (c == '+' || c == '-') && contains("eEpP", text.substr(length - 1, 1));
        if (!is_word_character(c) && c != '.' && !exponent_sign) break;
        ++length;
    }
    return length;
}

std::size_t symbol_length(std::string_view text) {
    if (text.size() == 1 || is_word_character(text[1]) || is_space(text[1])) return 1;
    if (is_one_of(text.substr(0, 3), {"<<=", ">>=", "..."})) return 3;
    const bool pair = is_one_of(text.substr(0, 2),
                                {"->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||",
                                 "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##", "/*"});
    return pair ? 2 : 1;
}

std::pair<TokenKind, std::size_t> measure(std::string_view text, bool starts_line) {
    if (text[0] == '#' && starts_line) {
        std::size_t end = text.find('\n');
        while (end != std::string_view::npos && text[end - 1] == '\\')
            end = text.find('\n', end + 1);
        return {TokenKind::Directive, std::min(end, text.size())};
    }
    if (is_digit(text[0]) || (text[0] == '.' && text.size() > 1 && is_digit(text[1]))) {
        return {TokenKind::Number, number_length(text)};
    }
    const auto word =
        static_cast<std::size_t>(std::ranges::find_if_not(text, is_word_character) - text.begin());
    const bool opens_literal = word < text.size() && (text[word] == '"' || text[word] == '\'') &&
                               is_one_of(text.substr(0, word), {"", "L", "u", "U", "u8"});
    const std::size_t literal = opens_literal ? literal_length(text.substr(word)) : 0;
    if (literal > 0) return {TokenKind::Literal, word + literal};
    if (word > 0) return {TokenKind::Word, word};
    return {TokenKind::Symbol, symbol_length(text)};
}

/// The length of an attribute such as `[[nodiscard]]`. It changes no result, and few compilers
/// accept it in C17.
std::size_t attribute_length(std::string_view text) {
    if (!text.starts_with("[[")) return 0;
    const std::size_t end = text.substr(0, 300).find("]]");
    if (end == std::string_view::npos) return 0;
    const std::string_view inside = text.substr(2, end - 2);
    const std::string_view name = trim(inside.substr(0, inside.find_first_of("(,:")));
    return is_listed(name,
                     "nodiscard maybe_unused deprecated fallthrough noreturn unsequenced "
                     "reproducible gnu clang")
               ? end + 2
               : 0;
}

Tokens tokenize(std::string_view text, bool starts_line) {
    Tokens tokens;
    tokens.reserve(text.size() / 3);
    int line = 1;
    int column = 0;
    while (!text.empty()) {
        std::size_t length = text.starts_with("\\\n") ? 2 : 1;
        if (text[0] == '\n') starts_line = true;
        if (const std::size_t attribute = attribute_length(text); attribute > 0) {
            length = attribute;
        } else if (length == 1 && !is_space(text[0])) {
            Token token{{}, {}, line, column};
            std::tie(token.kind, length) = measure(text, std::exchange(starts_line, false));
            token.text = text.substr(0, length);
            if (token.kind == TokenKind::Directive || token.kind == TokenKind::Literal)
                token.text = replace_all(std::move(token.text), "\\\n", "");
            tokens.push_back(std::move(token));
        }
        for (const char c : text.substr(0, length)) {
            line += c == '\n' ? 1 : 0;
            column = c == '\n' ? 0 : column + 1;
        }
        text.remove_prefix(length);
    }
    return tokens;
}

}  // namespace

Lexed lex(std::string_view text) {
    Lexed lexed;
    lexed.tokens = tokenize(Cleaner(text, lexed.pasted).run(), true);
    return lexed;
}

Tokens directive_words(const Token& directive) {
    Tokens words = tokenize(std::string_view(directive.text).substr(1), false);
    for (Token& word : words) word.line = directive.line;
    return words;
}

std::string spell(TokenSpan tokens) {
    std::string text;
    const Token* previous = nullptr;
    for (const Token& token : tokens) {
        if (previous != nullptr &&
            (token.line != previous->line ||
             token.column != previous->column + static_cast<int>(previous->text.size()))) {
            text += ' ';
        }
        text += token.text;
        previous = &token;
    }
    return text;
}

std::string spell_line(TokenSpan tokens, int line) {
    Tokens on_it;
    std::ranges::copy_if(tokens, std::back_inserter(on_it),
                         [&](const Token& token) { return token.line == line; });
    return spell(on_it);
}

bool is_word_character(char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           c == '$' || static_cast<unsigned char>(c) >= 0x80;
}

bool is_declaration_keyword(std::string_view word) {
    static const std::unordered_set<std::string_view> keywords{
        "void",       "int",        "double",        "float",    "char",      "long",
        "short",      "signed",     "unsigned",      "_Bool",    "bool",      "const",
        "volatile",   "static",     "extern",        "inline",   "struct",    "union",
        "enum",       "typedef",    "register",      "restrict", "_Noreturn", "__inline",
        "__inline__", "__restrict", "_Thread_local", "_Complex"};
    return word.size() > 2 && keywords.contains(word);
}

bool is_keyword(std::string_view word) {
    return word.size() > 1 &&
           (is_declaration_keyword(word) ||
            is_one_of(word, {"if", "else", "for", "while", "do", "switch", "case", "default",
                             "return", "break", "continue", "goto", "sizeof", "__attribute__"}));
}

}  // namespace dessin
