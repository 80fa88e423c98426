#include "syntax/splice.h"

#include <algorithm>

namespace dessin {

void apply_splice(Chunk& chunk, const Splice& splice) {
    Tokens& tokens = chunk.tokens;
    Tokens added = lex(splice.text).tokens;
    std::size_t first = splice.first;
    std::size_t end = splice.end;
    auto from = added.begin();
    auto to = added.end();
    for (; first < end && from != to && tokens[first] == from->text; ++first) ++from;
    for (; first < end && from != to && tokens[end - 1] == to[-1].text; --end) --to;
    for (Token& token : added) {
        token.line = tokens[first == end && first > 0 ? first - 1 : first].line;
        token.column = -9;  // It touches no neighbour.
    }

    const auto place = tokens.erase(tokens.begin() + static_cast<std::ptrdiff_t>(first),
                                    tokens.begin() + static_cast<std::ptrdiff_t>(end));
    tokens.insert(place, from, to);
    const auto index_of = [&](std::string_view text) {
        return static_cast<std::size_t>(std::find(tokens.begin(), tokens.end(), text) -
                                        tokens.begin());
    };
    if (!chunk.is_function() && !chunk.is_prototype()) return;
    chunk.name_at = index_of(chunk.name);
    if (chunk.is_prototype()) return;
    chunk.body_at = index_of("{");
    chunk.brace_excess = static_cast<int>(std::count(tokens.begin(), tokens.end(), "{") -
                                          std::count(tokens.begin(), tokens.end(), "}"));
}

void apply_splices(std::vector<Chunk>& chunks, Splices splices) {
    std::ranges::stable_sort(splices, std::greater(),
                             [](const Splice& one) { return std::pair(one.first, one.end); });
    for (const Splice& splice : splices) apply_splice(chunks.at(splice.chunk), splice);
}

}  // namespace dessin
