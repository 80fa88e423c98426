#include "explain/clues.h"

#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// `header` is the keyword whose parentheses hold the token, if any.
bool fits_clue(const Token& token, std::string_view header, Clue clue) {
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
        case Clue::None:
            break;
    }
    return false;
}

std::set<int> lines_of_clue(const TopLevelItem& function, Clue clue) {
    const TokenSpan body = function.body();
    std::set<int> lines;
    std::string_view header;
    int depth = 0;
    for (const Token& token : body) {
        if (!header.empty()) depth += bracket_step(token);
        if (fits_clue(token, header, clue)) lines.insert(token.line);
        if (depth <= 0)
            header =
                is_one_of(token.text, {"for", "while", "if"}) ? token.text : std::string_view();
    }
    return lines;
}

}  // namespace

Finding finding_by_clue(const GradingContext& grading, const TopLevelItem& function, Clue clue,
                        MistakeKind kind, Message message) {
    std::vector<std::pair<const TopLevelItem*, int>> places;
    const auto look_in = [&](const TopLevelItem& item) {
        for (const int line : lines_of_clue(item, clue)) places.emplace_back(&item, line);
    };
    look_in(function);
    if (places.empty()) {
        for (const std::string& name : grading.own_helpers(function.name))
            look_in(*grading.symbols.function(name));
    }
    return places.size() == 1
               ? grading.finding_at(*places[0].first, places[0].second, kind, std::move(message))
               : grading.finding_in(function, kind, std::move(message));
}

int line_of_assignment(const TopLevelItem& function, std::size_t parameter) {
    const TokenSpan declared = parameters_of(function).at(parameter);
    const TokenSpan body = function.body();
    for (std::size_t i = 0; i + 4 < body.size(); ++i) {
        const bool is_it = body[i].is_word() && std::find(declared.begin(), declared.end(),
                                                          body[i].text) != declared.end();
        if (is_it && body[i + 1] == "[" &&
            is_one_of(body[i + 4].text, {"=", "+=", "-=", "*=", "/="}))
            return body[i].line;
    }
    return 0;
}

int line_of_empty_statement(const TopLevelItem& function) {
    const TokenSpan body = function.body();
    std::vector<std::string_view> openers;  // The word before each open parenthesis.
    bool wants_body = false;
    for (std::size_t i = 1; i < body.size(); ++i) {
        const bool follows_statement = openers.empty() &&
                                       is_one_of(body[i - 1].text, {";", "{", "else"}) &&
                                       (body[i - 1] == "else" || body[i - 1].line != body[i].line);
        if (body[i] == ";" && (wants_body || follows_statement)) return body[i].line;
        if (wants_body && body[i] == "{" && body[i + 1] == "}" &&
            (i + 2 == body.size() || body[i + 2] != "else"))
            return body[i].line;
        wants_body = body[i] == ")" && !openers.empty() && is_one_of(openers.back(), {"if", "for"});
        if (body[i] == "(") openers.emplace_back(body[i - 1].text);
        if (body[i] == ")" && !openers.empty()) openers.pop_back();
    }
    return 0;
}

}  // namespace dessin
