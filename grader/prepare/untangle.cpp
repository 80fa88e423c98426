#include "prepare/untangle.h"

#include <algorithm>

#include "sheets/squelette_types.h"
#include "syntax/declarations.h"
#include "syntax/outline.h"

namespace dessin {
namespace {

using TokenPlace = Tokens::iterator;

TokenPlace find_marker(TokenPlace from, TokenPlace to, char sign) {
    for (; to - from >= 4; ++from) {
        if (from->column == 0 && from->text[0] == sign &&
            spell({from, 4}).starts_with(std::string(7, sign)))
            return from;
    }
    return to;
}

TokenPlace next_line(TokenPlace from, TokenPlace to) {
    return std::find_if(from, to, [&](const Token& token) { return token.line != from->line; });
}

int brackets_opened(TokenPlace from, TokenPlace to) {
    int depth = 0;
    for (; from != to; ++from) depth += bracket_step(*from);
    return depth;
}

/// Resolves a merge conflict. Between functions it keeps both sides, since each may answer
/// different exercises, and returns 0. Elsewhere it keeps the first side that has code, and returns
/// its line.
int settle_conflict(Tokens& tokens, TokenPlace open, TokenPlace middle, TokenPlace close) {
    const auto first = next_line(open, middle);
    const auto first_end = find_marker(first, middle, '|');
    const auto second = next_line(middle, close);
    const bool keeps_both = brackets_opened(tokens.begin(), open) == 0 &&
                            brackets_opened(first, first_end) == 0 &&
                            (first == first_end || first_end[-1] != ")");
    Tokens kept(first, first_end);
    if (keeps_both || kept.empty()) kept.insert(kept.end(), second, close);
    const int line = kept.empty() ? open->line : kept[0].line;
    tokens.insert(tokens.erase(open, next_line(close, tokens.end())), kept.begin(), kept.end());
    return keeps_both ? 0 : line;
}

struct NestedExercise {
    std::size_t outer;  ///< Where the function that holds it starts.
    std::size_t first;
    std::size_t end;
    std::string name;
    std::string outer_name;
};

/// A function that only lacks its last brace has none, though others follow it.
std::optional<NestedExercise> find_nested_exercise(const Tokens& tokens,
                                                   const std::set<std::string>& exercises) {
    const Outline outline(tokens, squelette_type_names());
    for (std::size_t at = outline.next_function(0); at < tokens.size();
         at = outline.next_function(at + 1)) {
        const auto outer = outline.head_at(at);
        if (!outer || outline.partner(outer->end) == tokens.size()) continue;
        const std::string& outer_name = tokens[outer->name].text;
        for (std::size_t inner = outline.next_function(outer->end);
             inner < outline.partner(outer->end); inner = outline.next_function(inner + 1)) {
            const auto head = outline.head_at(inner);
            const bool is_inside = outer_name == "main" || tokens[inner].column > tokens[at].column;
            if (head && is_inside && exercises.contains(tokens[head->name].text))
                return NestedExercise{at, inner, outline.partner(head->end) + 1,
                                      tokens[head->name].text, outer_name};
        }
    }
    return std::nullopt;
}

constexpr int most_tangles = 50;

bool lift_nested_exercises(Tokens& tokens, const std::set<std::string>& exercises,
                           const std::string& path, std::vector<NearMiss>& near_misses) {
    int count = 0;
    for (; count < most_tangles; ++count) {
        const auto nested = find_nested_exercise(tokens, exercises);
        if (!nested) break;
        near_misses.push_back(
            {{"nested_function", {{"name", nested->name}, {"outer", nested->outer_name}}},
             path,
             tokens[nested->first].line,
             nested->name});
        Token* const start = tokens.data();
        std::rotate(start + nested->outer, start + nested->first, start + nested->end);
    }
    return count > 0;
}

}  // namespace

std::vector<TopLevelItem> split_untangled(Tokens tokens, const std::set<std::string>& exercises,
                                          const std::string& path,
                                          std::vector<NearMiss>& near_misses) {
    std::vector<std::pair<std::size_t, int>> conflicts;
    while (conflicts.size() < most_tangles) {
        const auto open = find_marker(tokens.begin(), tokens.end(), '<');
        const auto middle = find_marker(open, tokens.end(), '=');
        const auto close = find_marker(middle, tokens.end(), '>');
        if (close == tokens.end()) break;
        near_misses.push_back({{"compile_error.conflict"}, path, open->line});
        conflicts.emplace_back(near_misses.size() - 1,
                               settle_conflict(tokens, open, middle, close));
    }
    std::vector<TopLevelItem> items = split_items(tokens, exercises, squelette_type_names());
    if (std::ranges::any_of(items, [](const TopLevelItem& one) { return one.brace_excess > 0; }) &&
        lift_nested_exercises(tokens, exercises, path, near_misses))
        items = split_items(tokens, exercises, squelette_type_names());
    for (const auto& [index, line] : conflicts) {
        NearMiss& conflict = near_misses[index];
        if (line == 0) conflict.message.key = "compile_error.conflict_between";
        for (const TopLevelItem& item : items) {
            if (conflict.holder.empty() && item.first_line() <= line && line <= item.last_line())
                conflict.holder = item.name;
        }
    }
    return items;
}

}  // namespace dessin
