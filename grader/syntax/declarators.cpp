#include "syntax/declarators.h"

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

constexpr int most_nestings = 8;

/// Just past the bracket that closes the one at `at`.
std::size_t past_brackets(TokenSpan tokens, std::size_t at) {
    for (int depth = 0; at < tokens.size();) {
        depth += bracket_step(tokens[at++]);
        if (depth <= 0) break;
    }
    return at;
}

std::vector<TokenSpan> split_at(TokenSpan tokens, std::string_view sign) {
    std::vector<TokenSpan> parts;
    std::size_t start = 0;
    for (std::size_t at = 0; at < tokens.size(); at = past_brackets(tokens, at)) {
        if (tokens[at] != sign) continue;
        parts.push_back(tokens.subspan(start, at - start));
        start = at + 1;
    }
    if (start < tokens.size()) parts.push_back(tokens.subspan(start));
    return parts;
}

Tokens without_qualifiers(TokenSpan tokens) {
    Tokens kept;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        if (tokens[at] == "__attribute__") {
            at = past_brackets(tokens, at + 1) - 1;
        } else if (tokens[at].kind != TokenKind::Directive &&
                   !is_one_of(tokens[at].text,
                              {"const", "volatile", "restrict", "__restrict", "register", "static",
                               "inline", "extern", "typedef"})) {
            kept.push_back(tokens[at]);
        }
    }
    return kept;
}

std::size_t length_of_base(TokenSpan tokens) {
    std::size_t at = 0;
    if (!tokens.empty() && is_one_of(tokens[0].text, {"struct", "union", "enum"})) {
        at = tokens.size() > 1 && tokens[1].is_word() ? 2 : 1;
        return at < tokens.size() && tokens[at] == "{" ? past_brackets(tokens, at) : at;
    }
    while (at < tokens.size() && is_keyword(tokens[at].text)) ++at;
    return at == 0 && !tokens.empty() && tokens[0].is_word() ? 1 : at;
}

bool read_declarator(TokenSpan tokens, Declared& declared) {
    std::size_t at = 0;
    const auto take = [&](std::string_view sign) {
        return at < tokens.size() && tokens[at] == sign && ++at > 0;
    };
    while (take("*")) ++declared.pointers;
    const bool is_grouped = take("(");
    if (is_grouped && !take("*")) return false;
    if (is_grouped) declared.extents.emplace_back();
    if (at < tokens.size() && tokens[at].is_word()) declared.name = tokens[at++].text;
    if (is_grouped && !take(")")) return false;
    while (at < tokens.size() && tokens[at] == "[") {
        const std::size_t end = past_brackets(tokens, at);
        if (end < at + 2) return false;
        declared.extents.push_back(spell(tokens.subspan(at + 1, end - at - 2)));
        at = end;
    }
    return at == tokens.size();
}

TokenSpan without_semicolon(const TopLevelItem& item) {
    return TokenSpan(item.tokens).first(item.tokens.size() - (item.tokens.back() == ";" ? 1 : 0));
}

std::optional<long> value_within(const std::string& text, const SymbolTable& symbols,
                                 int nestings) {
    Tokens words = lex(text).tokens;
    std::erase_if(words, [](const Token& token) { return token == "(" || token == ")"; });
    if (nestings == 0) return std::nullopt;
    if (words.size() == 3 && words[1] == "*") {
        const auto a = value_within(words[0].text, symbols, nestings - 1);
        const auto b = value_within(words[2].text, symbols, nestings - 1);
        return a && b && std::max(*a, *b) < 1'000'000 ? std::optional(*a * *b) : std::nullopt;
    }
    if (words.size() != 1) return std::nullopt;
    const TopLevelItem* macro = symbols.definition(words[0].text);
    if (macro == nullptr || !macro->is_macro()) return parse_integer(words[0].text);
    return value_within(spell(TokenSpan(all_words(*macro)).subspan(2)), symbols, nestings - 1);
}

}  // namespace

std::vector<Declared> read_declarators(TokenSpan tokens) {
    const Tokens plain = without_qualifiers(tokens);
    const TokenSpan base = TokenSpan(plain).first(length_of_base(plain));
    const auto star = std::find(tokens.begin(), tokens.end(), "*");
    Declared common{{base.begin(), base.end()}};
    common.is_const = std::find(tokens.begin(), star, "const") != star;
    common.alias = spell({base.begin(), std::find(base.begin(), base.end(), "{")});
    std::vector<TokenSpan> parts = split_at(TokenSpan(plain).subspan(base.size()), ",");
    if (parts.empty()) parts.emplace_back();
    std::vector<Declared> all;
    for (const TokenSpan part : parts) {
        if (base.empty() || !read_declarator(part, all.emplace_back(common))) return {};
    }
    return all;
}

Declared without_typedefs(Declared declared, const SymbolTable& symbols) {
    for (int round = 0; round < most_nestings && declared.base.size() == 1; ++round) {
        const std::string name = declared.base[0].text;
        const TopLevelItem* item = symbols.definition(name);
        const std::vector<Declared> all = item != nullptr && item->tokens[0] == "typedef"
                                              ? read_declarators(without_semicolon(*item))
                                              : std::vector<Declared>();
        const auto meaning = std::ranges::find(all, name, &Declared::name);
        if (meaning == all.end()) break;
        // A pointer to an array is an array of arrays.
        if (!meaning->extents.empty() && declared.pointers == 1) {
            declared.pointers = 0;
            declared.extents.emplace_back();
        }
        declared.extents.insert(declared.extents.end(), meaning->extents.begin(),
                                meaning->extents.end());
        declared.pointers += meaning->pointers;
        declared.base = meaning->base;
        if (meaning->depth() > 0) declared.alias = meaning->alias;
        if (declared.alias == "struct") declared.alias = "__typeof__(**(" + name + " *)0)";
    }
    return declared;
}

std::optional<std::vector<Declared>> members_of(const Tokens& base, const SymbolTable& symbols) {
    if (base.size() < 2 || base[0] != "struct") return std::nullopt;
    const auto tagged = std::ranges::find_if(symbols.items(), [&](const TopLevelItem& item) {
        const auto brace = std::find(item.tokens.begin(), item.tokens.end(), "{");
        return base.size() == 2 && item.kind == ItemKind::Declaration &&
               brace != item.tokens.end() && brace != item.tokens.begin() &&
               brace[-1] == base[1].text;
    });
    const Tokens& tokens = tagged != symbols.items().end() ? tagged->tokens : base;
    const auto open =
        static_cast<std::size_t>(std::find(tokens.begin(), tokens.end(), "{") - tokens.begin());
    const std::size_t end = past_brackets(tokens, open);
    if (end < open + 3) return std::nullopt;
    std::vector<Declared> members;
    for (const TokenSpan line :
         split_at(TokenSpan(tokens).subspan(open + 1, end - open - 2), ";")) {
        const std::vector<Declared> declared = read_declarators(line);
        if (declared.empty() || declared[0].name.empty()) return std::nullopt;
        for (const Declared& one : declared) members.push_back(without_typedefs(one, symbols));
    }
    return members;
}

std::optional<long> constant_value(const std::string& text, const SymbolTable& symbols) {
    return value_within(text, symbols, most_nestings);
}

}  // namespace dessin
