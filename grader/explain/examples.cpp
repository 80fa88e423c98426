#include "explain/examples.h"

#include "explain/diagnosis.h"
#include "explain/edits/prober.h"
#include "explain/evidence.h"

namespace dessin {
namespace {

constexpr std::int64_t steps_for_an_example = 200000;

EditSet without(const Repair& repair, const EditSet& step) {
    EditSet others = all_of(repair.steps);
    std::erase_if(others, [&](const Edit* one) { return std::ranges::count(step, one) > 0; });
    return others;
}

}  // namespace

Examples::Examples(const Attempt& attempt, const RepairCandidates& candidates, Runner& runner)
    : attempt_(attempt),
      function_(*attempt.book().function),
      candidates_(candidates),
      runner_(runner) {
    std::vector<std::pair<std::size_t, const Trial*>> costed;
    for (const Trial& trial : attempt.trials()) {
        if (attempt.counts(trial.family) && !trial.passed())
            costed.emplace_back(example_cost(trial), &trial);
    }
    std::ranges::sort(costed);
    for (const auto& [cost, trial] : costed) failing_.push_back(trial);
}

const Trial* Examples::smallest(const std::function<bool(const Trial&)>& test) const {
    const auto found = std::ranges::find_if(failing_, [&](const Trial* one) { return test(*one); });
    return found == failing_.end() ? nullptr : *found;
}

const Trial* Examples::of_step(const Repair& repair, const EditSet& step) const {
    if (repair.is_complete() && repair.steps.size() == 1)
        return failing_.empty() ? nullptr : failing_.front();
    const EditSet all = all_of(repair.steps);
    const EditSet others = without(repair, step);
    // The easiest, then some of all the rest: a mistake may show only off the canvas.
    std::vector<const Trial*> tried;
    for (std::size_t i = 0; i < failing_.size() && (i < 2 || !function_.prints);
         i += i < 80 ? 1 : 1 + failing_.size() / 120)
        tried.push_back(failing_[i]);
    std::vector<Probe> probes;
    for (const Trial* trial : tried) {
        probes.push_back({trial->call, switches_of(all), steps_for_an_example / 10});
        probes.push_back({trial->call, switches_of(others), steps_for_an_example / 10});
    }
    const std::vector<Probed> probed = runner_.probe(candidates_.setting, function_, probes);
    const Trial* best = nullptr;
    int best_merit = 0;
    for (std::size_t i = 0; i < tried.size(); ++i) {
        const ProbeCase one{tried[i]->call, tried[i]->expected};
        const std::size_t left = one.error_of(probed[2 * i]);
        const Probed& unmended = probed[2 * i + 1];
        if (left >= one.error_of(unmended)) continue;
        const bool is_alone = unmended.effect && unmended.effect->looks_like(*tried[i]->effect);
        const int merit = 1 + (is_alone ? 2 : 0) + (left == 0 ? 1 : 0);
        if (merit > best_merit) best = tried[i];
        best_merit = std::max(best_merit, merit);
    }
    return best;
}

const Case* Examples::fault_of_step(const Repair& repair, const EditSet& step) const {
    const Families& families = attempt_.book().families;
    std::vector<Probe> probes;
    for (std::size_t i = 0; i < families.size(); ++i) {
        const FamilyObservation& seen = attempt_.observation().families[i];
        if (!seen.fault || !attempt_.counts(i)) continue;
        for (const EditSet& edits : {all_of(repair.steps), without(repair, step)})
            probes.push_back({&families[i].cases[seen.effects.size()], switches_of(edits),
                              5 * steps_for_an_example});
    }
    const std::vector<Probed> probed = runner_.probe(candidates_.setting, function_, probes);
    for (std::size_t i = 0; i < probes.size(); i += 2) {
        if (probed[i].effect && !probed[i + 1].effect) return probes[i].call;
    }
    return nullptr;
}

void Examples::show(Finding& finding, const Trial& trial) const {
    attach_evidence(finding, function_, trial);
}

}  // namespace dessin
