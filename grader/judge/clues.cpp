#include "judge/clues.h"

#include "source/declarations.h"
#include "support/text.h"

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
        case Clue::None:
            break;
    }
    return false;
}

}  // namespace

int line_of_clue(const Chunk& function, Clue clue) {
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
    return lines.size() == 1 ? *lines.begin() : function.tokens[function.name_at].line;
}

}  // namespace dessin
