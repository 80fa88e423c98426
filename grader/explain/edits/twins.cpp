#include "explain/edits/twins.h"

#include <map>

namespace dessin {

bool can_combine(const Edit& a, const Edit& b) {
    const auto hides = [](const Edit& outer, const Edit& inner) {
        return outer.on.operation == Operation::Version &&
               (outer.site == inner.site ||
                (inner.site > outer.site && inner.site < outer.on.skips_until));
    };
    return a.on.slot != b.on.slot && !hides(a, b) && !hides(b, a);
}

std::vector<Repair> twins_among(const std::vector<Repair>& singles, std::size_t most) {
    std::map<std::string, Repair> by_move;
    for (const Repair& one : singles) by_move[one[0]->move].push_back(one[0]);
    std::vector<Repair> all;
    for (const auto& entry : by_move) {
        const Repair& edits = entry.second;
        std::map<std::string, Repair> everywhere;
        for (std::size_t i = 0; i < edits.size(); ++i) {
            Repair& same = everywhere[edits[i]->code == "wrong_name" ? edits[i]->text : ""];
            if (std::ranges::all_of(
                    same, [&](const Edit* other) { return can_combine(*other, *edits[i]); })) {
                same.push_back(edits[i]);
                // Once for each level of a colour.
                if (same.size() >= 3 && edits[i]->rank <= 2)
                    all.emplace_back(same.end() - 3, same.end());
            }
            for (std::size_t j = 0; j < i && edits[i]->rank <= 4; ++j) {
                if (can_combine(*edits[i], *edits[j]) &&
                    std::abs(edits[i]->line() - edits[j]->line()) <= 8)
                    all.push_back({edits[j], edits[i]});
            }
        }
        for (const auto& [text, same] : everywhere) {
            if (same.size() > 2 && same.size() <= most_switches) all.push_back(same);
        }
    }
    std::ranges::stable_sort(all, {},
                             [](const Repair& one) { return one[0]->rank + one[1]->rank; });
    all.resize(std::min(all.size(), most));
    return all;
}

}  // namespace dessin
