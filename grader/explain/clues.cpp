#include "explain/clues.h"

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// `header` is the keyword whose parentheses hold the token, if any.
bool fits_clue(TokenSpan rest, std::string_view header, Clue clue) {
    const Token& token = rest[0];
    const bool strict = is_one_of(token.text, {"<", ">", "!="});
    const bool in_loop_header = header == "for" || header == "while";
    switch (clue) {
        case Clue::StrictLoop:
            return strict && in_loop_header;
        case Clue::StrictTest:
            return header == "if" && is_one_of(token.text, {"<", ">="});
        case Clue::Loop:
            return token == "for" || token == "while";
        case Clue::Test:
            return token == "if";
        case Clue::Division:
            return token == "/";
        case Clue::Plot:
            return token == "put_pixel" || token == "canvas";
        case Clue::Canvas:
            return token == "canvas";
        case Clue::Print:
            return is_one_of(token.text, {"printf", "puts", "fprintf"});
        case Clue::Swap:
            return header.empty() && rest.size() > 2 && token.is_word() && rest[1] == "=" &&
                   rest[2].is_word();
        case Clue::None:
            break;
    }
    return false;
}

}  // namespace

std::set<int> lines_of_clue(const Chunk& function, Clue clue) {
    const TokenSpan body = function.body();
    std::set<int> lines;
    std::string_view header;
    int depth = 0;
    for (const Token& token : body) {
        if (!header.empty()) depth += bracket_step(token);
        if (fits_clue({&token, body.data() + body.size()}, header, clue)) lines.insert(token.line);
        if (depth <= 0)
            header =
                is_one_of(token.text, {"for", "while", "if"}) ? token.text : std::string_view();
    }
    return lines;
}

int line_of_clue(const Chunk& function, Clue clue) {
    const std::set<int> lines = lines_of_clue(function, clue);
    return lines.size() == 1 ? *lines.begin() : function.tokens[function.name_at].line;
}

int line_of_assignment(const Chunk& function, std::size_t parameter) {
    const TokenSpan declared = parameters_of(function).at(parameter);
    const TokenSpan body = function.body();
    for (std::size_t i = 0; i + 4 < body.size(); ++i) {
        const bool is_it = body[i].is_word() && std::find(declared.begin(), declared.end(),
                                                          body[i].text) != declared.end();
        if (is_it && body[i + 1] == "[" &&
            is_one_of(body[i + 4].text, {"=", "+=", "-=", "*=", "/="}))
            return body[i].line;
    }
    return line_of_clue(function, Clue::None);
}

bool may_hold(const Survey& survey, const std::string& function, Clue clue) {
    if (clue == Clue::Swap) return !lines_of_clue(*survey.function(function), clue).empty();
    if (clue != Clue::Division) return true;
    std::set<std::string> names = survey.reach(function);
    names.insert(function);
    return std::ranges::any_of(names, [&](const std::string& name) {
        const Chunk* chunk = survey.definition(name);
        return chunk != nullptr && std::ranges::any_of(all_words(*chunk), [](const Token& word) {
                   return word.text.starts_with('/');
               });
    });
}

int line_of_empty_statement(const Chunk& function) {
    const TokenSpan body = function.body();
    std::vector<std::string_view> openers;  // The word before each open parenthesis.
    bool wants_body = false;
    for (std::size_t i = 1; i < body.size(); ++i) {
        const bool follows_statement =
            openers.empty() && is_one_of(body[i - 1].text, {";", "{", "else"});
        if (body[i] == ";" && (wants_body || follows_statement)) return body[i].line;
        if (wants_body && body[i] == "{" && body[i + 1] == "}") return body[i].line;
        wants_body = body[i] == ")" && !openers.empty() && is_one_of(openers.back(), {"if", "for"});
        if (body[i] == "(") openers.emplace_back(body[i - 1].text);
        if (body[i] == ")" && !openers.empty()) openers.pop_back();
    }
    return 0;
}

}  // namespace dessin
