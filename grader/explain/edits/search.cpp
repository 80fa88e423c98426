#include "explain/edits/search.h"

#include <climits>

#include "explain/edits/touchstones.h"
#include "explain/edits/twins.h"
#include "judge/compare.h"

namespace dessin {
namespace {

constexpr std::size_t most_pairs = 5000;
constexpr int most_full_runs = 40;
constexpr std::int64_t most_steps = 12'000'000;

class RepairSearch {
public:
    RepairSearch(const Workbench& bench, Runner& runner, const Attempt& attempt)
        : bench_(bench), runner_(runner), attempt_(attempt), function_(*attempt.book().function) {
        for (const Edit& edit : bench.edits) singles_.push_back({&edit});
        std::ranges::stable_sort(singles_, {}, [&](const Repair& one) {
            // Of two statements that are alike, the second is the copy; and `+` comes before `-`.
            const bool is_copy = one[0]->code == "wrong_name" || one[0]->move == "+ -";
            const int copy_first = is_copy ? -one[0]->line() : -INT_MAX;
            // A helper that serves other exercises too is less likely to be at fault.
            const int rank = one[0]->rank + (bench.shared.contains(one[0]->function->name) ? 1 : 0);
            return std::tuple(rank, one[0]->function != &bench.definition, copy_first);
        });
    }

    Repair run() {
        const std::vector<Touchstone> first = choose_touchstones(attempt_);
        // If the workbench hides the fault, any edit would seem to mend it.
        if (first.empty() || add_samples(first) == 0) return {};
        if (Repair repair = first_that_passes(singles_); !repair.empty()) return plainest(repair);
        if (Repair repair =
                first_that_passes(twins_among(singles_, function_.prints ? 200 : most_pairs));
            !repair.empty())
            return repair;
        return function_.prints && bench_.edits.size() > 400 ? Repair()
                                                             : first_that_passes(pairs());
    }

private:
    static std::vector<Switch> switches_of(const Repair& repair) {
        std::vector<Switch> switches;
        for (const Edit* edit : repair) switches.push_back(edit->on);
        return switches;
    }

    /// Gives how far the student's own code is from right on the first.
    std::size_t add_samples(std::vector<Touchstone> samples) {
        constexpr std::int64_t generous = 60000;
        const auto least = [&](const Touchstone& sample) {
            return std::max(600 + 60 * std::ssize(sample.expected->pixels),
                            function_.prints ? generous : 0);
        };
        std::vector<Probe> probes;
        probes.reserve(samples.size());
        for (const Touchstone& sample : samples)
            probes.push_back({sample.call, {}, std::max(generous, least(sample))});
        const std::vector<Probed> own = runner_.probe(bench_.setting, function_, probes);
        for (std::size_t i = 0; i < samples.size(); ++i) {
            samples[i].steps = std::max(own[i].effect ? 4 * own[i].steps : 0, least(samples[i]));
            samples_.push_back(samples[i]);
        }
        return samples[0].error_of(own[0]);
    }

    /// How far each candidate is from right, on each sample in turn.
    std::vector<std::size_t> errors_of(const std::vector<Repair>& candidates,
                                       std::span<const Touchstone> samples) {
        std::vector<Probe> probes;
        for (const Touchstone& sample : samples) {
            for (const Repair& candidate : candidates)
                probes.push_back({sample.call, switches_of(candidate), sample.steps});
        }
        std::vector<std::size_t> errors;
        for (const Probed& probed : runner_.probe(bench_.setting, function_, probes)) {
            steps_ += probed.steps;
            errors.push_back(samples[errors.size() / candidates.size()].error_of(probed));
        }
        return errors;
    }

    void keep_passing(std::vector<Repair>& candidates, std::span<const Touchstone> samples) {
        while (!candidates.empty() && !samples.empty()) {
            // A process costs as much as some hundred small calls.
            const std::size_t count = candidates.size();
            const std::size_t together = function_.prints || count > 40 ? 1 : samples.size();
            const std::vector<std::size_t> errors = errors_of(candidates, samples.first(together));
            std::vector<bool> refuted(count);
            for (std::size_t i = 0; i < errors.size(); ++i)
                refuted[i % count] = refuted[i % count] || errors[i] > 0;
            std::size_t index = 0;
            std::erase_if(candidates, [&](const Repair&) { return refuted[index++]; });
            samples = samples.subspan(together);
        }
    }

    /// Every case that counts. One that fails is tried on the other candidates.
    bool passes_everything(const Repair& repair) {
        Setting setting = bench_.setting;
        setting.switches = switches_of(repair);
        setting.stops_at_a_fault = true;
        const Casebook& book = attempt_.book();
        Families families;
        std::vector<std::size_t> places;
        for (std::size_t i = 0; i < book.families.size(); ++i) {
            if (attempt_.counts(i)) {
                families.push_back(book.families[i]);
                places.push_back(i);
            }
        }
        const Observation observation = runner_.observe(setting, function_, families);
        for (std::size_t i = 0; i < places.size(); ++i) {
            const std::vector<Effect>& effects = observation.families[i].effects;
            for (std::size_t j = 0; j < families[i].cases.size(); ++j) {
                const Touchstone sample{&book.families[places[i]].cases[j],
                                        &book.expectations[places[i]][j]};
                if (j < effects.size() && !effects[j].modified_input &&
                    compare(*sample.expected, *sample.call, effects[j]).none())
                    continue;
                add_samples({sample});
                return false;
            }
        }
        return true;
    }

    Repair first_that_passes(const std::vector<Repair>& all) {
        for (std::size_t done = 0, batch = function_.prints ? 16 : 128;
             done < all.size() && steps_ < most_steps; done += batch, batch *= 2) {
            const auto part = std::span(all).subspan(done, std::min(batch, all.size() - done));
            std::vector<Repair> candidates(part.begin(), part.end());
            keep_passing(candidates, samples_);
            while (!candidates.empty() && full_runs_++ < most_full_runs) {
                if (passes_everything(candidates.front())) return candidates.front();
                candidates.erase(candidates.begin());
                keep_passing(candidates, std::span(samples_).last(1));
            }
        }
        return {};
    }

    /// Moving a statement to where it does nothing only hides that it should go.
    Repair plainest(const Repair& found) {
        std::vector<Repair> removals;
        std::ranges::copy_if(singles_, std::back_inserter(removals), [&](const Repair& one) {
            return found[0]->code == "wrong_order" && one[0]->code == "extra_statement" &&
                   one[0]->site == found[0]->site;
        });
        const Repair removal = first_that_passes(removals);
        return removal.empty() ? found : removal;
    }

    /// Each of the few edits that help most, with any other likely one.
    std::vector<Repair> pairs() {
        std::vector<Repair> likely{Repair()};
        std::ranges::copy_if(singles_, std::back_inserter(likely),
                             [](const Repair& one) { return one[0]->rank <= 3; });
        std::vector<double> errors(likely.size());
        for (const Touchstone& sample : std::span(samples_).first(
                 std::min<std::size_t>(samples_.size(), function_.prints ? 1 : 3))) {
            const std::vector<std::size_t> own = steps_ < most_steps
                                                     ? errors_of(likely, {&sample, 1})
                                                     : std::vector<std::size_t>(likely.size());
            for (std::size_t i = 0; i < own.size(); ++i)
                errors[i] += static_cast<double>(own[i]) / static_cast<double>(own[0] + 1);
        }
        std::vector<std::size_t> helpful;
        for (std::size_t i = 1; i < likely.size(); ++i) {
            if (errors[i] < errors[0] || likely[i][0]->rank == 0) helpful.push_back(i);
        }
        std::ranges::stable_sort(helpful, {}, [&](std::size_t i) {
            return likely[i][0]->rank == 0 ? -1 : errors[i] + 0.1 * likely[i][0]->rank;
        });
        helpful.resize(std::min<std::size_t>(helpful.size(), function_.prints ? 2 : 6));
        std::vector<Repair> all;
        for (const Repair& second : std::span(likely).subspan(1)) {
            for (const std::size_t i : helpful) {
                if (can_combine(*likely[i][0], *second[0]))
                    all.push_back({likely[i][0], second[0]});
            }
        }
        all.resize(std::min(all.size(), most_pairs));
        return all;
    }

    const Workbench& bench_;
    Runner& runner_;
    const Attempt& attempt_;
    const Function& function_;
    std::vector<Repair> singles_;
    std::vector<Touchstone> samples_;
    std::int64_t steps_ = 0;
    int full_runs_ = 0;
};

}  // namespace

Repair find_repair(const Workbench& bench, Runner& runner, const Attempt& attempt) {
    return bench.is_ready() ? RepairSearch(bench, runner, attempt).run() : Repair();
}

}  // namespace dessin
