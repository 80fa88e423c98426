#include "explain/edits/prober.h"

#include "judge/compare.h"

namespace dessin {
namespace {

constexpr int most_full_runs = 60;
constexpr std::int64_t most_steps = 14'000'000;

}  // namespace

std::vector<Switch> switches_of(const EditSet& edits) {
    std::vector<Switch> switches;
    for (const Edit* edit : edits) switches.push_back(edit->on);
    return switches;
}

EditSet Prober::what_ifs() const {
    EditSet rules;
    for (const Edit& edit : candidates_.edits) {
        if (edit.is_what_if() && (!edit.is(WhatIf::GoOn) || attempt_.leaves_an_array()))
            rules.push_back(&edit);
    }
    return rules;
}

const Edit* Prober::going_on() const {
    const EditSet rules = what_ifs();
    return !rules.empty() && rules[0]->is(WhatIf::GoOn) ? rules[0] : nullptr;
}

bool Prober::has_steps_left() const {
    return steps_ < most_steps;
}

void Prober::renew_steps() {
    // Even a small image takes thousands of steps.
    steps_ = function().signature.has_image() ? 0 : most_steps * 2 / 3;
}

std::size_t Prober::add_probe_cases(std::vector<ProbeCase> added) {
    constexpr std::int64_t generous = 60000;
    // A fill looks at each pixel from all its neighbours.
    const std::int64_t steps_a_pixel = function().reads_canvas ? 400 : 60;
    const auto least = [&](const ProbeCase& one) {
        return std::max(
            600 + steps_a_pixel * std::ssize(one.expected->pixels) +
                (function().signature.has_image() || !function().signature.driver.text.empty()
                     ? 200 * std::ssize(one.expected->results)
                     : 0),
            function().prints ? generous : 0);
    };
    std::vector<Probe> probes;
    probes.reserve(added.size());
    for (const ProbeCase& one : added)
        probes.push_back({one.call, {}, std::max(generous, least(one))});
    const std::vector<Probed> own = make_calls(probes);
    for (std::size_t i = 0; i < added.size(); ++i) {
        added[i].steps = std::max(own[i].effect ? 4 * own[i].steps : 0, least(added[i]));
        probe_cases_.push_back(added[i]);
    }
    return added[0].error_of(own[0]);
}

void Prober::add_spread_cases() {
    // A fault ends its family, and so hides the larger cases.
    const std::vector<ProbeCase> more = going_on() != nullptr
                                            ? spread_probe_cases(run({going_on()}))
                                            : spread_probe_cases(attempt_);
    if (!more.empty()) add_probe_cases(more);
}

std::vector<Probed> Prober::probe(const std::vector<EditSet>& candidates,
                                  std::span<const ProbeCase> cases) {
    std::vector<Probe> probes;
    for (const ProbeCase& one : cases) {
        for (const EditSet& candidate : candidates)
            probes.push_back({one.call, switches_of(candidate), one.steps});
    }
    std::vector<Probed> all = make_calls(probes);
    for (const Probed& probed : all) steps_ += probed.steps;
    return all;
}

Attempt Prober::run(const EditSet& edits) {
    Setting setting = candidates_.setting;
    setting.switches = switches_of(edits);
    setting.is_brief = true;
    const Casebook& book = attempt_.book();
    Attempt made(book, observe(setting, book.families), setting);
    for (std::size_t i = 0; i < book.families.size(); ++i) {
        if (!attempt_.counts(i)) made.excuse(i);
    }
    return made;
}

void Prober::keep_passing(std::vector<EditSet>& candidates, std::span<const ProbeCase> cases) {
    while (!candidates.empty() && !cases.empty()) {
        // A process costs as much as some hundred small calls.
        const std::size_t count = candidates.size();
        const std::size_t together = function().prints || count > 40 ? 1 : cases.size();
        const std::vector<Probed> all = probe(candidates, cases.first(together));
        std::vector<bool> refuted(count);
        for (std::size_t i = 0; i < all.size(); ++i)
            refuted[i % count] = refuted[i % count] || cases[i / count].error_of(all[i]) > 0;
        std::size_t index = 0;
        std::erase_if(candidates, [&](const EditSet&) { return refuted[index++]; });
        cases = cases.subspan(together);
    }
}

bool Prober::passes(const EditSet& edits, const Casebook& book, bool only_random) {
    Setting setting = candidates_.setting;
    setting.switches = switches_of(edits);
    setting.is_brief = setting.stops_at_a_fault = true;
    Families families;
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < book.families.size(); ++i) {
        if (only_random ? book.families[i].name != "random" || book.families[i].open
                        : !attempt_.counts(i))
            continue;
        families.push_back(book.families[i]);
        places.push_back(i);
    }
    const Observation observation = observe(setting, families);
    for (std::size_t i = 0; i < places.size(); ++i) {
        const std::vector<Effect>& effects = observation.families[i].effects;
        for (std::size_t j = 0; j < families[i].cases.size(); ++j) {
            const ProbeCase one{&book.families[places[i]].cases[j],
                                &book.expectations[places[i]][j]};
            if (j < effects.size() && !effects[j].modified_input &&
                compare(*one.expected, *one.call, effects[j]).none())
                continue;
            add_probe_cases({one});
            return false;
        }
    }
    return true;
}

/// Among thousands of unlikely edits, one may fit the very cases that chose it: it must pass new
/// ones.
bool Prober::passes_everything(const EditSet& edits) {
    return passes(edits, attempt_.book(), false) &&
           ((edits.size() == 1 && edits[0]->rank <= 2) ||
            passes(edits, casebook_for(function(), candidates_.setting.size, candidates_.seed + 1),
                   true));
}

EditSet Prober::first_that_passes(const std::vector<EditSet>& all) {
    for (std::size_t done = 0, batch = function().prints ? 16 : 128;
         done < all.size() && (done == 0 || has_steps_left()); done += batch, batch *= 2) {
        const auto part = std::span(all).subspan(done, std::min(batch, all.size() - done));
        std::vector<EditSet> candidates(part.begin(), part.end());
        keep_passing(candidates, probe_cases_);
        while (!candidates.empty() && full_runs_++ < most_full_runs) {
            if (passes_everything(candidates.front())) return candidates.front();
            candidates.erase(candidates.begin());
            keep_passing(candidates, std::span(probe_cases_).last(1));
        }
    }
    return {};
}

}  // namespace dessin
