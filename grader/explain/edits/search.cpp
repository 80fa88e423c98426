#include "explain/edits/search.h"

#include <climits>

#include "explain/edits/beam_search.h"
#include "explain/edits/repeated_edits.h"

namespace dessin {
namespace {

constexpr std::size_t most_repeats = 5000;

EditSet likeliest_first(const RepairCandidates& candidates) {
    EditSet edits;
    for (const Edit& edit : candidates.edits) edits.push_back(&edit);
    std::ranges::stable_sort(edits, {}, [&](const Edit* one) {
        // Of two lines that are alike, the later was pasted from the earlier, so blame it.
        const bool is_copy = one->kind == kinds::wrong_name || one->move == "+ -";
        const std::string& name = one->function->name;
        return std::tuple(!candidates.leads.suspects.contains(name),
                          one->rank + (candidates.leads.cleared.contains(name) ? 1 : 0),
                          one->function != &candidates.definition,
                          is_copy ? -one->line() : -INT_MAX);
    });
    return edits;
}

std::vector<EditSet> one_by_one(const EditSet& edits) {
    std::vector<EditSet> singles;
    for (const Edit* edit : edits) singles.push_back({edit});
    return singles;
}

/// One edit, or the same in several places. A common slip made twice is likelier than a rare one
/// made once.
EditSet one_mistake(const RepairCandidates& candidates, const EditSet& edits, Prober& prober) {
    const std::vector<EditSet> singles = one_by_one(edits);
    const auto rare = std::ranges::find_if(singles, [&](const EditSet& one) {
        return one[0]->rank > 3 && !candidates.leads.suspects.contains(one[0]->function->name);
    });
    if (EditSet found = prober.first_that_passes({singles.begin(), rare}); !found.empty())
        return found;
    std::vector<EditSet> others =
        repeated_edits(edits, prober.function().prints ? 200 : most_repeats);
    others.insert(std::ranges::find_if(others, [](const EditSet& one) { return one[0]->rank > 1; }),
                  rare, singles.end());
    return prober.first_that_passes(others);
}

/// An edit that only makes its statement harmless hides that the statement should go.
void prefer_removals(std::vector<EditSet>& steps, const EditSet& edits, Prober& prober) {
    for (EditSet& step : steps) {
        const auto removal = std::ranges::find_if(edits, [&](const Edit* one) {
            return one->kind == kinds::extra_statement && one->statement == step[0]->statement;
        });
        if (step.size() > 1 || step[0]->rank == 0 || removal == edits.end() || *removal == step[0])
            continue;
        EditSet others = all_of(steps);
        std::erase(others, step[0]);
        if (!can_combine(others, {*removal})) continue;
        others.push_back(*removal);
        if (!prober.first_that_passes({others}).empty()) step = {*removal};
    }
}

/// One slip is one step, in however many places it was found.
void join_alike(std::vector<EditSet>& steps) {
    for (auto step = steps.begin(); step != steps.end(); ++step) {
        for (auto later = step + 1; later != steps.end();) {
            const Edit& edit = *later->front();
            if (edit.kind != step->front()->kind ||
                (has_trait(edit.kind, each_counts) && edit.move != step->front()->move)) {
                ++later;
                continue;
            }
            step->insert(step->end(), later->begin(), later->end());
            later = steps.erase(later);
        }
    }
}

/// Takes out each edit that the others can do without: its line is innocent.
void drop_needless_edits(std::vector<EditSet>& steps, Prober& prober) {
    for (EditSet& step : steps) {
        for (std::size_t i = 0; i < step.size();) {
            EditSet others = all_of(steps);
            std::erase(others, step[i]);
            if (others.empty() || prober.first_that_passes({others}).empty()) {
                ++i;
            } else {
                step.erase(step.begin() + static_cast<std::ptrdiff_t>(i));
            }
        }
    }
    std::erase(steps, EditSet());
}

}  // namespace

EditSet all_of(std::span<const EditSet> steps) {
    EditSet edits;
    for (const EditSet& step : steps) edits.insert(edits.end(), step.begin(), step.end());
    return edits;
}

Repair find_repair(Prober& prober) {
    const RepairCandidates& candidates = prober.candidates();
    if (!candidates.is_ready()) return {};
    const std::vector<ProbeCase> first = choose_probe_cases(prober.attempt());
    // If the edited build passes with no edit on, any edit would seem to be the fix.
    if (first.empty() || prober.add_probe_cases(first) == 0) return {};
    const EditSet edits = likeliest_first(candidates);
    const bool is_slow = prober.function().prints;
    const EditSet found = one_mistake(candidates, edits, prober);

    Repair repair = !found.empty()                  ? Repair{{found}}
                    : is_slow && edits.size() > 400 ? Repair()
                                                    : beam_search(edits, prober);
    if (repair.is_complete()) {
        drop_needless_edits(repair.steps, prober);
        prefer_removals(repair.steps, edits, prober);
    }
    join_alike(repair.steps);
    return repair;
}

}  // namespace dessin
