#include "explain/edits/search.h"

#include <climits>

#include "explain/edits/beam_search.h"
#include "explain/edits/repeated_edits.h"

namespace dessin {
namespace {

constexpr std::size_t most_repeats = 5000;

EditSet likeliest_first(const RepairCandidates& candidates) {
    EditSet edits;
    for (const Edit& edit : candidates.edits) {
        if (!edit.is_what_if()) edits.push_back(&edit);
    }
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
    EditSet rules = prober.what_ifs();
    std::erase(rules, prober.going_on());
    if (EditSet found = prober.first_that_passes(one_by_one(rules)); !found.empty()) return found;
    std::vector<EditSet> others =
        repeated_edits(edits, prober.function().prints ? 200 : most_repeats);
    const auto is_likely = [](const EditSet& one) {
        return one[0]->rank <= 1 ||
               (one[0]->kind == kinds::wrong_name && one[0]->site == one[1]->site);
    };
    others.insert(std::stable_partition(others.begin(), others.end(), is_likely), rare,
                  singles.end());
    const EditSet found = prober.first_that_passes(others);
    // An edit that keeps an index inside its array says more than the access itself.
    return found.empty() && prober.going_on() != nullptr
               ? prober.first_that_passes({{prober.going_on()}})
               : found;
}

/// The rules that change what some probe case gives.
EditSet rules_that_matter(Prober& prober) {
    EditSet rules = prober.what_ifs();
    const EditSet base = prober.going_on() != nullptr ? EditSet{prober.going_on()} : EditSet();
    std::erase(rules, prober.going_on());
    std::erase_if(rules, [&](const Edit* rule) {
        EditSet with = base;
        with.push_back(rule);
        const std::vector<Probed> all = prober.probe({base, with}, prober.probe_cases());
        for (std::size_t i = 0; i < all.size(); i += 2) {
            if (all[i + 1].effect &&
                (!all[i].effect || !all[i].effect->looks_like(*all[i + 1].effect)))
                return false;
        }
        return true;
    });
    return rules;
}

/// One mistake in the text, behind those that the rules stand for. The beam would seldom find it:
/// while the others remain, fixing it brings no result nearer.
Repair one_mistake_under_rules(const EditSet& edits, Prober& prober) {
    prober.add_spread_cases();
    const EditSet rules = rules_that_matter(prober);
    if (rules.empty()) return {};
    EditSet likely;
    std::ranges::copy_if(edits, std::back_inserter(likely),
                         [](auto* one) { return one->rank <= 3; });
    std::vector<EditSet> all{{}};
    std::ranges::move(one_by_one(likely), std::back_inserter(all));
    std::ranges::move(repeated_edits(likely, most_repeats / 5), std::back_inserter(all));
    std::erase_if(all, [&](const EditSet& one) { return !can_combine(one, rules); });
    for (EditSet& one : all) one.insert(one.begin(), rules.begin(), rules.end());
    prober.renew_steps();
    const EditSet found = prober.first_that_passes(all);
    if (found.empty()) return {};
    Repair repair;
    if (found.size() > rules.size())
        repair.steps.emplace_back(found.begin() + std::ssize(rules), found.end());
    std::ranges::move(one_by_one(rules), std::back_inserter(repair.steps));
    return repair;
}

Repair several_mistakes(const EditSet& edits, Prober& prober) {
    if (prober.function().prints) return edits.size() > 400 ? Repair() : beam_search(edits, prober);
    Repair repair = one_mistake_under_rules(edits, prober);
    return repair.is_complete() ? std::move(repair) : beam_search(edits, prober);
}

/// An edit that only makes its statement harmless hides that the statement should go.
void prefer_removals(std::vector<EditSet>& steps, const EditSet& edits, Prober& prober) {
    for (EditSet& step : steps) {
        const auto removal = std::ranges::find_if(edits, [&](const Edit* one) {
            return one->kind == kinds::extra_statement && one->statement == step[0]->statement;
        });
        const auto lies_elsewhere = [&](const Edit* one) {
            return one->statement != step[0]->statement;
        };
        if (std::ranges::any_of(step, lies_elsewhere) || step[0]->rank == 0 ||
            step[0]->is_what_if() || removal == edits.end() || *removal == step[0])
            continue;
        EditSet others = all_of(steps);
        for (const Edit* one : step) std::erase(others, one);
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
                edit.is_what_if() != step->front()->is_what_if() ||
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

/// What else is right then earns its share, and what else is wrong can be described.
void go_on_outside_arrays(Repair& repair, Prober& prober) {
    const Attempt& rest = repair.rest ? *repair.rest : prober.attempt();
    if (prober.going_on() == nullptr || !rest.leaves_an_array() ||
        std::ranges::count(all_of(repair.steps), prober.going_on()) > 0)
        return;
    repair.steps.push_back({prober.going_on()});
    repair.rest = prober.run(all_of(repair.steps));
    if (repair.rest->is_perfect()) repair.rest.reset();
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
    const EditSet found = one_mistake(candidates, edits, prober);

    Repair repair = found.empty() ? several_mistakes(edits, prober) : Repair{{found}};
    if (!repair.is_complete()) go_on_outside_arrays(repair, prober);
    if (repair.is_complete()) {
        drop_needless_edits(repair.steps, prober);
        prefer_removals(repair.steps, edits, prober);
    }
    join_alike(repair.steps);
    // Another number may only make up for the real mistake, so it is told last.
    std::stable_partition(repair.steps.begin(), repair.steps.end(), [](const EditSet& step) {
        return !has_trait(step[0]->kind, fits_by_chance);
    });
    return repair;
}

}  // namespace dessin
