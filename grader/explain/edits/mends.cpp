#include "explain/edits/mends.h"

#include "support/text.h"

namespace dessin {

namespace {

std::string tidy(const std::string& text) {
    std::string spaced;
    std::string previous;
    for (const Token& token : lex(text).tokens) {
        const bool clings = is_one_of(token.text, {")", "]", "[", ",", ";", ".", "->"}) ||
                            spaced.empty() || is_one_of(previous, {".", "->"}) ||
                            spaced.ends_with('(') || spaced.ends_with('[') ||
                            (is_one_of(token.text, {"(", "++", "--"}) &&
                             std::isalnum(static_cast<unsigned char>(spaced.back())) != 0 &&
                             !is_keyword(spaced.substr(spaced.rfind(' ') + 1)));
        spaced += (clings ? "" : " ") + token.text;
        previous = token.text;
    }
    return spaced;
}

/// The same for one slip in two functions: the edit and the words on either side, whatever the
/// axis.
std::string key_of(const Edit& edit) {
    const TokenSpan tokens = edit.function->tokens;
    const auto is_word = std::mem_fn(&Token::is_word);
    const auto before = std::find_if(std::make_reverse_iterator(tokens.first(edit.first).end()),
                                     tokens.rend(), is_word);
    const auto after = std::find_if(tokens.first(edit.end).end(), tokens.end(), is_word);
    const std::string key = fmt::format("{}|{}|{}|{}|{}", code_of(edit.kind),
                                        before == tokens.rend() ? "" : before->text,
                                        spell(tokens.subspan(edit.first, edit.end - edit.first)),
                                        edit.text, after == tokens.end() ? "" : after->text);
    return replace_all(replace_all(key, " ", ""), "y", "x");
}

/// An edit may span many lines and change a few. The words that stay are the longest sequence that
/// the two texts share.
std::set<int> lines_changed_by(const Edit& edit) {
    const Tokens& all = edit.function->tokens;
    const TokenSpan before = TokenSpan(all).subspan(edit.first, edit.end - edit.first);
    std::set<int> lines{edit.line()};
    if (before.empty() || before.front().line == before.back().line) {
        if (!before.empty() || edit.of_statement) lines.insert(all[edit.first].line);
        return lines;
    }
    const Tokens after = lex(edit.text).tokens;
    std::vector shared(before.size() + 1, std::vector<std::uint16_t>(after.size() + 1));
    for (std::size_t i = before.size(); i-- > 0;) {
        for (std::size_t j = after.size(); j-- > 0;)
            shared[i][j] = before[i].text == after[j].text
                               ? static_cast<std::uint16_t>(shared[i + 1][j + 1] + 1)
                               : std::max(shared[i + 1][j], shared[i][j + 1]);
    }
    for (std::size_t i = 0, j = 0; i < before.size() || j < after.size();) {
        const bool has_both = i < before.size() && j < after.size();
        if (has_both && before[i].text == after[j].text) {
            ++i;
            ++j;
        } else if (has_both ? shared[i + 1][j] >= shared[i][j + 1] : i < before.size()) {
            lines.insert(before[i++].line);
        } else {
            lines.insert(before[std::max<std::size_t>(i, 1) - 1].line);
            ++j;
        }
    }
    return lines;
}

}  // namespace

std::vector<Mend> mends_of(Splices splices, const Unit& unit) {
    std::ranges::sort(splices, {},
                      [](const Splice& one) { return std::tuple(one.item, one.first, one.end); });
    std::vector<Mend> mends;
    for (auto splice = splices.begin(); splice != splices.end();) {
        const std::size_t item = splice->item;
        const Tokens& tokens = unit.items[item].tokens;
        std::size_t first = std::min(splice->first, tokens.size() - 1);
        // A lost `;` or `)` belongs to what it ends.
        if (first > 0 && splice->first == splice->end && is_one_of(trim(splice->text), {";", ")"}))
            --first;
        const int line = tokens[first].line;
        while (first > 0 && tokens[first - 1].line == line) --first;
        std::string after;
        std::size_t at = first;
        for (;;) {
            if (splice != splices.end() && splice->item == item && splice->first <= at) {
                after += " " + splice->text;
                at = std::max(at, splice++->end);
            } else if (at < tokens.size() &&
                       (at == first || tokens[at].line == tokens[at - 1].line)) {
                after += " " + tokens[at++].text;
            } else {
                break;
            }
        }
        mends.push_back({unit.path_of(unit.items[item]), line, tokens[at - 1].line,
                         spell(TokenSpan(tokens).subspan(first, at - first)), tidy(after)});
    }
    return mends;
}

Splices splices_of(const GradingContext& grading, const EditSet& edits) {
    Splices splices;
    for (const Edit* edit : edits) {
        if (!edit->is_what_if())
            splices.push_back(
                {grading.index_of(*edit->function), edit->first, edit->end, edit->text});
    }
    return splices;
}

Finding finding_of(const GradingContext& grading, const EditSet& step) {
    const Edit& edit = **std::ranges::min_element(step, {}, [&](const Edit* one) {
        return std::pair(one->kind != step[0]->kind, one->line());
    });
    const TokenSpan tokens = edit.function->tokens;
    const bool names_one = edit.first == edit.end || has_trait(edit.kind, quotes_one_word);
    const std::string replaced =
        spell(names_one ? tokens.subspan(edit.blamed == SIZE_MAX ? edit.first : edit.blamed, 1)
                        : tokens.subspan(edit.first, edit.end - edit.first));
    Finding finding =
        grading.finding_at(*edit.function, edit.line(), edit.kind,
                           {"hint.edit." + code_of(edit.kind), {{"word", one_line(replaced, 50)}}});
    finding.key = key_of(edit);
    return finding;
}

Message verified(const EditSet& edits, bool is_complete) {
    std::set<int> lines;
    if (std::ranges::any_of(edits, &Edit::is_what_if))
        return {is_complete ? "detail.explains_all" : "detail.explains_part"};
    for (const Edit* edit : edits) lines.merge(lines_changed_by(*edit));
    return {std::string(lines.size() == 1 ? "detail.one_line" : "detail.lines") +
                (is_complete ? "" : ".part"),
            {{"lines", fmt::format("{}", fmt::join(lines, ", "))}}};
}

}  // namespace dessin
