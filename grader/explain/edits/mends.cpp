#include "explain/edits/mends.h"

#include "support/text.h"

namespace dessin {

namespace {

std::string tidy(const std::string& text) {
    std::string spaced;
    for (const Token& token : lex(text).tokens) {
        const bool clings = is_one_of(token.text, {")", "]", "[", ",", ";"}) || spaced.empty() ||
                            spaced.ends_with('(') || spaced.ends_with('[') ||
                            (is_one_of(token.text, {"(", "++", "--"}) &&
                             std::isalnum(static_cast<unsigned char>(spaced.back())) != 0);
        spaced += (clings ? "" : " ") + token.text;
    }
    return spaced;
}

}  // namespace

std::vector<Mend> mends_of(const Repair& repair, const Unit& unit) {
    Repair edits = repair;
    std::ranges::sort(edits, {},
                      [](const Edit* edit) { return std::pair(edit->function, edit->first); });
    std::vector<Mend> mends;
    for (auto edit = edits.begin(); edit != edits.end();) {
        const Chunk& function = *(*edit)->function;
        const Tokens& tokens = function.tokens;
        std::size_t first = (*edit)->first - ((*edit)->first == (*edit)->end ? 1 : 0);
        const int line = tokens[first].line;
        while (first > 0 && tokens[first - 1].line == line) --first;
        std::string after;
        std::size_t at = first;
        while (at < tokens.size()) {
            const bool is_here =
                edit != edits.end() && (*edit)->function == &function && (*edit)->first == at;
            if (is_here) {
                after += ((*edit)->first == (*edit)->end ? " = " : " ") + (*edit)->text;
                at = (*edit++)->end;
            } else if (at == first || tokens[at].line == tokens[at - 1].line) {
                after += " " + tokens[at++].text;
            } else {
                break;
            }
        }
        mends.push_back({unit.path_of(function), line, tokens[at - 1].line,
                         spell(TokenSpan(tokens).subspan(first, at - first)), tidy(after)});
    }
    return mends;
}

Finding finding_of(const Examination& exam, const Edit& edit) {
    const TokenSpan tokens = edit.function->tokens;
    const std::string replaced = spell(edit.first == edit.end || edit.code == "swapped_arguments"
                                           ? tokens.subspan(edit.blamed, 1)
                                           : tokens.subspan(edit.first, edit.end - edit.first));
    return exam.finding_at(*edit.function, edit.line(), edit.code,
                           {"hint.edit." + edit.code, {{"word", one_line(replaced, 50)}}});
}

Message verified(const Repair& repair) {
    std::set<int> lines;
    for (const Edit* edit : repair) lines.insert(edit->line());
    std::vector<std::string> numbers(lines.size());
    std::ranges::transform(lines, numbers.begin(), [](int line) { return std::to_string(line); });
    return {lines.size() == 1 ? "detail.one_line" : "detail.lines",
            {{"lines", join(numbers, ", ")}}};
}

}  // namespace dessin
