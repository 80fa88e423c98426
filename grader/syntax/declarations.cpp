#include "syntax/declarations.h"

#include "support/text.h"

namespace dessin {

bool takes_arguments(const Tokens& words) {
    return words.size() > 2 && words[2] == "(" &&
           words[2].column == words[1].column + std::ssize(words[1].text);
}

int bracket_step(const Token& token) {
    if (token.kind != TokenKind::Symbol) return 0;
    if (contains("([{", token.text)) return 1;
    return contains(")]}", token.text) ? -1 : 0;
}

std::vector<std::string> defined_names(const TopLevelItem& item) {
    if (item.is_function() || item.is_macro()) return {item.name};
    if (item.kind != ItemKind::Declaration || item.is_prototype() || item.tokens[0] == "extern") {
        return {};
    }
    const Tokens& tokens = item.tokens;
    const bool enumeration = std::find(tokens.begin(), tokens.end(), "enum") != tokens.end();
    std::vector<std::string> names;
    int depth = 0;
    bool in_value = false;
    for (std::size_t i = 1; i + 1 < tokens.size(); ++i) {
        depth += bracket_step(tokens[i]);
        if (depth == 0 && (tokens[i] == "=" || tokens[i] == ",")) in_value = tokens[i] == "=";
        if (in_value || !tokens[i].is_word() || is_keyword(tokens[i].text)) continue;
        const bool declarator =
            depth == 0 && is_one_of(tokens[i + 1].text, {"[", "=", ";", ",", "{"});
        const bool constant =
            depth == 1 && enumeration && is_one_of(tokens[i - 1].text, {"{", ","});
        if (declarator || constant) names.push_back(tokens[i].text);
    }
    return names;
}

bool is_only_a_tag(const TopLevelItem& item, const std::string& name) {
    if (item.kind != ItemKind::Declaration) return false;
    bool is_a_tag = false;
    int depth = 0;
    for (std::size_t i = 1; i < item.tokens.size(); ++i) {
        depth += bracket_step(item.tokens[i]);
        if (depth != 0 || item.tokens[i] != name) continue;
        is_a_tag = is_one_of(item.tokens[i - 1].text, {"struct", "union", "enum"});
        if (!is_a_tag) break;
    }
    return is_a_tag;
}

std::vector<TokenSpan> parameters_of(const TopLevelItem& item) {
    const TokenSpan head = item.head();
    std::vector<TokenSpan> parameters;
    std::size_t start = item.name_at + 2;
    int depth = 1;
    for (std::size_t i = start; i < head.size() && depth > 0; ++i) {
        depth += bracket_step(head[i]);
        if (depth > 1 || (depth == 1 && head[i] != ",")) continue;
        const TokenSpan parameter = head.subspan(start, i - start);
        if (parameter.size() > 1 || (parameter.size() == 1 && parameter[0] != "void")) {
            parameters.push_back(parameter);
        }
        start = i + 1;
    }
    return parameters;
}

std::set<std::string> local_names(const TopLevelItem& function) {
    const Tokens& tokens = function.tokens;
    std::set<std::string> names;
    int depth = 0;
    int declaration_depth = -1;
    for (std::size_t i = function.name_at + 1; i + 1 < tokens.size(); ++i) {
        depth += bracket_step(tokens[i]);
        if (tokens[i] == ";" || depth < declaration_depth) declaration_depth = -1;
        if (!tokens[i].is_word() || is_keyword(tokens[i].text) || tokens[i + 1] == "(") continue;
        std::size_t before = i - 1;
        while (before > 0 && tokens[before] == "*") --before;
        const Token& type = tokens[before];
        const bool typed = is_declaration_keyword(type.text) ||
                           (before == i - 1 && type.is_word() && !is_keyword(type.text));
        if (is_one_of(type.text, {"struct", "union", "enum"}) || tokens[i + 1].is_word()) continue;
        if (typed) declaration_depth = depth;
        if (typed || (type == "," && depth == declaration_depth)) names.insert(tokens[i].text);
    }
    return names;
}

bool has_empty_body(const TopLevelItem& function) {
    const TokenSpan body = function.body();
    for (std::size_t i = 0; i < body.size(); ++i) {
        if (i + 4 < body.size() && body[i] == "(" && body[i + 1] == "void" && body[i + 4] == ";") {
            i += 4;
        } else if (body[i].kind != TokenKind::Number &&
                   !is_one_of(body[i].text, {"{", "}", ";", "return", "-", "EXIT_SUCCESS"})) {
            return false;
        }
    }
    return true;
}

Tokens all_words(const TopLevelItem& item) {
    Tokens words;
    words.reserve(item.tokens.size());
    for (const Token& token : item.tokens) {
        if (token.kind != TokenKind::Directive) {
            words.push_back(token);
            continue;
        }
        const Tokens inner = directive_words(token);
        words.insert(words.end(), inner.begin(), inner.end());
    }
    return words;
}

}  // namespace dessin
