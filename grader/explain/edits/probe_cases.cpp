#include "explain/edits/probe_cases.h"

#include <map>

#include "judge/compare.h"

namespace dessin {

std::size_t ProbeCase::error_of(const Probed& probed) const {
    constexpr std::size_t hopeless = 100000;
    if (!probed.effect) return hopeless;
    const Difference difference = compare(*expected, *call, *probed.effect);
    std::size_t wrong_cells = 0;
    const auto is_block = [](const Value& value) {
        return std::holds_alternative<Block>(value) || std::holds_alternative<std::string>(value);
    };
    // A cell that comes nearer counts, so that one mistake can be seen behind another.
    for (std::size_t i = 0; difference.wrong_result && i < expected->results.size(); ++i) {
        const Range range = expected->results[i];
        const double got = probed.effect->result(i);
        const double gap = std::max(range.low - got, got - range.high);
        wrong_cells += gap <= 0 ? 0U : gap <= 1 ? 1U : gap <= 8 ? 2U : gap <= 40 ? 3U : 4U;
    }
    return 2 * difference.pixel_count() - difference.wrong_colour.size() +
           (std::ranges::any_of(call->arguments, is_block) ? wrong_cells : 0) +
           (difference.note || difference.wrong_result ? 4 : 0) +
           (probed.effect->modified_input ? 1 : 0);
}

std::vector<ProbeCase> spread_probe_cases(const Attempt& attempt) {
    constexpr std::size_t most = 6;
    constexpr std::size_t telling_size = 60;
    std::map<std::size_t, ProbeCase> largest;
    for (const Trial& trial : attempt.trials()) {
        const std::size_t size = case_size(*trial.expected);
        if (!attempt.counts(trial.family) || trial.passed() || size > telling_size) continue;
        ProbeCase& known = largest[trial.family];
        if (known.call == nullptr || size > case_size(*known.expected))
            known = {trial.call, trial.expected};
    }
    std::vector<ProbeCase> spread;
    for (std::size_t i = 0; const auto& [family, one] : largest) {
        if (i++ * most >= spread.size() * largest.size()) spread.push_back(one);
    }
    return spread;
}

std::vector<ProbeCase> choose_probe_cases(const Attempt& attempt) {
    const Casebook& book = attempt.book();
    std::vector<ProbeCase> failing;
    const auto cost = [](const ProbeCase& one) {
        const std::size_t size = case_size(*one.expected);
        return size < 5 ? 20 - size : size;
    };
    for (std::size_t family = 0; family < book.families.size(); ++family) {
        if (!attempt.counts(family) || attempt.passes(family)) continue;
        std::vector<ProbeCase> own;
        const FamilyObservation& seen = attempt.observation().families[family];
        if (seen.fault)
            own.push_back({&book.families[family].cases[seen.effects.size()],
                           &book.expectations[family][seen.effects.size()]});
        for (const Trial& trial : attempt.trials()) {
            if (trial.family == family && !trial.passed())
                own.push_back({trial.call, trial.expected});
        }
        failing.push_back(std::ranges::min(own, {}, cost));
    }
    std::ranges::stable_sort(failing, {}, cost);
    failing.resize(std::min<std::size_t>(failing.size(), 4));
    const auto is_telling = [&](const Trial& trial) {
        return attempt.counts(trial.family) && trial.passed() && case_size(*trial.expected) >= 3 &&
               case_size(*trial.expected) < 100;
    };
    if (const auto right = std::ranges::find_if(attempt.trials(), is_telling);
        right != attempt.trials().end())
        failing.push_back({right->call, right->expected});
    return failing;
}

}  // namespace dessin
