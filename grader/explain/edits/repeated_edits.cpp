#include "explain/edits/repeated_edits.h"

#include <map>

#include "support/text.h"

namespace dessin {
namespace {

bool go_together(const Edit& a, const Edit& b) {
    const auto hides = [](const Edit& outer, const Edit& inner) {
        return outer.on.operation == Operation::Version &&
               (outer.site == inner.site ||
                (inner.site > outer.site && inner.site < outer.on.skips_until));
    };
    const bool nest = a.function == b.function && a.first < b.end && b.first < a.end;
    return a.on.slot != b.on.slot && !hides(a, b) && !hides(b, a) && !nest;
}

/// Letting x go down as well as up only helps if `x1 - x0` also gets its `abs`.
void add_with_lengths(const EditSet& steps, const EditSet& edits, std::vector<EditSet>& all) {
    for (const Edit* length : edits) {
        const std::string text = replace_all(length->text, " ", "");
        if (length->kind != kinds::missing_abs ||
            !contains(text, "(" + std::string(split(steps[0]->move, ' ').back()) + ")") ||
            !can_combine(steps, {length}))
            continue;
        all.push_back(steps);
        all.back().push_back(length);
    }
}

}  // namespace

bool can_combine(const EditSet& a, const EditSet& b) {
    return a.size() + b.size() <= most_switches && std::ranges::all_of(a, [&](const Edit* one) {
               return std::ranges::all_of(
                   b, [&](const Edit* other) { return go_together(*one, *other); });
           });
}

std::vector<EditSet> groups_among(const EditSet& edits) {
    std::map<std::tuple<std::string, std::string, int>, EditSet> groups;
    for (const Edit* edit : edits) {
        const bool is_abs = edit->kind == kinds::missing_abs;
        if (is_abs && edit->end != edit->first + 1) continue;
        for (const int scope : {0, edit->choice}) {
            EditSet& same =
                groups[{edit->move, edit->kind == kinds::wrong_name ? edit->text : "", scope}];
            if (can_combine(same, {edit})) same.push_back(edit);
        }
        // Two names may have been exchanged within one expression, as `width` and `height` are.
        if (edit->kind != kinds::wrong_name || edit->on.operation == Operation::Version) continue;
        EditSet& exchanged = groups[{edit->move, "", -edit->site}];
        if (can_combine(exchanged, {edit})) exchanged.push_back(edit);
    }
    std::vector<EditSet> all;
    std::set<EditSet> seen;
    for (const auto& [key, same] : groups) {
        if (!seen.insert(same).second) continue;
        if (same.size() > 1) all.push_back(same);
        if (same[0]->kind == kinds::one_direction) add_with_lengths(same, edits, all);
    }
    return all;
}

std::vector<EditSet> repeated_edits(const EditSet& edits, std::size_t most) {
    std::map<std::string, EditSet> by_move;
    for (const Edit* edit : edits) by_move[edit->move].push_back(edit);
    std::vector<EditSet> all = groups_among(edits);
    for (const auto& [move, same] : by_move) {
        const bool removes = same[0]->kind == kinds::extra_statement;
        for (std::size_t i = 0; i < same.size() && (same[i]->rank <= 4 || removes); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                if (go_together(*same[i], *same[j]) &&
                    std::abs(same[i]->line() - same[j]->line()) <= (removes ? 1 : 8))
                    all.push_back({same[j], same[i]});
            }
            // Once for each level of a colour.
            if (i >= 2 && same[i]->rank <= 2 && go_together(*same[i - 2], *same[i - 1]) &&
                can_combine({same[i - 2], same[i - 1]}, {same[i]}))
                all.push_back({same[i - 2], same[i - 1], same[i]});
        }
    }
    std::ranges::stable_sort(all, {}, [](const EditSet& one) {
        // A misplaced `x++` is likelier than two wrong numbers with the same effect.
        return std::tuple(
            one[0]->rank + one[1]->rank,
            one[0]->kind != kinds::stepped_too_early && one[0]->kind != kinds::stepped_too_late,
            one.size());
    });
    all.resize(std::min(all.size(), most));
    return all;
}

}  // namespace dessin
