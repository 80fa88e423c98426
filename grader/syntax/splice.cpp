#include "syntax/splice.h"

#include <algorithm>

namespace dessin {

void apply_splice(TopLevelItem& item, const Splice& splice) {
    Tokens& tokens = item.tokens;
    Tokens added = lex(splice.text).tokens;
    std::size_t first = splice.first;
    std::size_t end = splice.end;
    auto from = added.begin();
    auto to = added.end();
    for (; first < end && from != to && tokens[first] == from->text; ++first) ++from;
    for (; first < end && from != to && tokens[end - 1] == to[-1].text; --end) --to;
    for (Token& token : added) {
        token.line = tokens[first == end && first > 0 ? first - 1 : first].line;
        token.column = -9;  // So that it is written with spaces around it.
    }

    const auto place = tokens.erase(tokens.begin() + static_cast<std::ptrdiff_t>(first),
                                    tokens.begin() + static_cast<std::ptrdiff_t>(end));
    tokens.insert(place, from, to);
    const auto index_of = [&](std::string_view text) {
        return static_cast<std::size_t>(std::find(tokens.begin(), tokens.end(), text) -
                                        tokens.begin());
    };
    if (!item.is_function() && !item.is_prototype()) return;
    item.name_at = index_of(item.name);
    if (item.is_prototype()) return;
    item.body_at = index_of("{");
    item.brace_excess = static_cast<int>(std::count(tokens.begin(), tokens.end(), "{") -
                                         std::count(tokens.begin(), tokens.end(), "}"));
}

void apply_splices(std::vector<TopLevelItem>& items, Splices splices) {
    std::ranges::stable_sort(splices, std::greater(),
                             [](const Splice& one) { return std::pair(one.first, one.end); });
    for (const Splice& splice : splices) apply_splice(items.at(splice.item), splice);
}

}  // namespace dessin
