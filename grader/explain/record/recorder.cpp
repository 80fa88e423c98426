#include "explain/record/recorder.h"

#include "sheets/reference_call.h"

namespace dessin {
namespace {

constexpr std::int64_t steps_for_a_record = 100'000;

/// Spread over the whole book.
std::vector<Probe> sample_of(const Attempt& attempt, bool passing) {
    constexpr std::size_t most = 40;
    std::vector<const Case*> all;
    for (const Trial& trial : attempt.trials()) {
        // A call that has nothing to do passes without running much.
        const bool is_empty = trial.effect->changes.empty() &&
                              trial.effect->results == no_effect(attempt.book().function->signature,
                                                                 *trial.call, NAN, *trial.effect)
                                                           .results;
        if (attempt.counts(trial.family) && trial.passed() == passing && !(passing && is_empty))
            all.push_back(trial.call);
    }
    std::vector<Probe> sample;
    for (std::size_t i = 0; i < all.size(); i += all.size() / most + 1)
        sample.push_back({all[i], {}, steps_for_a_record / 5});
    return sample;
}

}  // namespace

std::vector<Probed> Recorder::trace(const std::vector<Probe>& probes, protocol::Tracing tracing) {
    if (!candidates_.is_ready()) return std::vector<Probed>(probes.size());
    Setting setting = candidates_.setting;
    setting.tracing = tracing;
    return runner_.probe(setting, *attempt_.book().function, probes);
}

const CallRecord& Recorder::record(const Case& call, const EditSet& edits) {
    const auto key = std::pair(&call, edits);
    if (const auto known = records_.find(key); known != records_.end()) return known->second;
    Probed probed = std::move(
        trace({{&call, switches_of(edits), steps_for_a_record}}, protocol::Tracing::Whole)[0]);
    // Code that keeps a value from call to call may do otherwise alone, and would mislead.
    const auto seen = std::ranges::find(attempt_.trials(), &call, &Trial::call);
    if (edits.empty() && seen != attempt_.trials().end() &&
        (probed.effect ? probed.effect->changes != seen->effect->changes
                       : probed.fault != FaultKind::TooManySteps))
        probed = {};
    return records_.emplace(key, CallRecord(candidates_.sites, std::move(probed))).first->second;
}

const CodeSite* Recorder::reached_only_by_failures() {
    constexpr std::size_t least_passing = 10;
    const std::vector<Probe> failing = sample_of(attempt_, false);
    const std::vector<Probe> passing = sample_of(attempt_, true);
    if (failing.empty() || passing.size() < least_passing) return nullptr;
    const auto count_reached = [&](const std::vector<Probe>& probes) {
        std::map<int, std::size_t> counts;
        for (Probed& probed : trace(probes, protocol::Tracing::Coverage)) {
            const CallRecord covered(candidates_.sites, std::move(probed));
            std::set<int> reached;
            for (const CallRecord::Step& step : covered.steps()) reached.insert(step.statement);
            for (const int statement : reached) ++counts[statement];
        }
        return counts;
    };
    const std::map<int, std::size_t> by_passing = count_reached(passing);
    for (const auto& [statement, count] : count_reached(failing)) {
        if (count == failing.size() && !by_passing.contains(statement))
            return &candidates_.sites.of(statement);
    }
    return nullptr;
}

}  // namespace dessin
