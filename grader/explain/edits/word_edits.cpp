#include "explain/edits/word_edits.h"

#include <fmt/format.h>

#include <map>

#include "support/text.h"

namespace dessin {

void mend_carets(const Expr& whole, const EditContext& context, Edits& edits) {
    std::vector<std::string> words;
    std::optional<std::size_t> caret;
    for (std::size_t at = whole.first; at < whole.end; ++at) {
        if (context.word(at) != "^" || context.word(at + 1) != "2" || words.empty()) {
            words.push_back(context.word(at));
            continue;
        }
        auto start = words.end();
        for (int depth = 0; start != words.begin() && (start == words.end() || depth > 0);) {
            --start;
            depth += *start == ")" ? 1 : *start == "(" ? -1 : 0;
        }
        const std::string base = join({start, words.end()}, " ");
        words.erase(start, words.end());
        words.push_back("(" + base + " * " + base + ")");
        caret = at++;
    }
    if (caret)
        edits.push_back({kinds::caret, "square", whole.first, whole.end, join(words, " "), *caret});
}

std::string with_counted_loops(const std::string& text) {
    std::string counted;
    int semicolons = 2;
    const Tokens tokens = lex(text).tokens;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        counted += tokens[i].text + " ";
        if (tokens[i] == "for") semicolons = 0;
        const bool starts_test =
            (i > 0 && tokens[i - 1] == "while") || (tokens[i] == ";" && ++semicolons == 1);
        if (starts_test) counted += tokens[i + 1] == ";" ? "DESSIN_TICK 1 " : "DESSIN_TICK ";
    }
    return counted;
}

void compare_contents(const Expr& comparison, const EditContext& context, Edits& edits) {
    const std::string& sign = context.word(comparison.sign);
    const auto of_cell = [&](int k) {
        return fmt::format("{0}[{3}] {1} {2}[{3}]", context.text(comparison.parts[0]), sign,
                           context.text(comparison.parts[1]), k);
    };
    std::vector<std::string> texts{of_cell(0)};
    if (sign == "==" || sign == "!=")
        texts.push_back(
            "(" + join({of_cell(0), of_cell(1), of_cell(2)}, sign == "==" ? " && " : " || ") + ")");
    for (const std::string& text : texts)
        edits.push_back({kinds::addresses_compared, "contents", comparison.first, comparison.end,
                         text, comparison.sign});
}

void add_repeated_edits(const Expr& whole, const EditContext& context, Edits& edits) {
    std::map<std::string, std::map<std::size_t, Edit>> by_move;
    for (const Edit& edit : edits) {
        if (edit.end != edit.first + 1) continue;
        by_move[edit.move].emplace(edit.first, edit);
        // Both ends of a range may have been left out, by `<` and by `>`.
        if (edit.kind == kinds::strict_or_not)
            by_move[std::to_string(edit.text.size())].emplace(edit.first, edit);
    }
    for (const auto& [move, places] : by_move) {
        std::vector<std::string> words;
        for (std::size_t at = whole.first; at < whole.end; ++at)
            words.push_back(places.contains(at) ? places.at(at).text : context.word(at));
        const Edit& one = places.begin()->second;
        if (places.size() > 1 && one.kind != kinds::wrong_operator && one.kind != kinds::wrong_test)
            edits.push_back({{one.kind, one.rank},
                             one.move,
                             whole.first,
                             whole.end,
                             join(words, " "),
                             one.first});
    }
}

}  // namespace dessin
