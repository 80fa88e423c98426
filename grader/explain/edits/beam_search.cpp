#include "explain/edits/beam_search.h"

#include <cmath>
#include <numeric>

#include "explain/edits/repeated_edits.h"
#include "support/text.h"

namespace dessin {
namespace {

/// How many paths are followed after one step, two, and so on.
constexpr std::array<std::size_t, 4> breadths{4, 3, 2, 1};
constexpr double cost_of_a_rank = 0.1;
constexpr int most_ranks = 8;

struct Path {
    std::vector<EditSet> steps;
    std::vector<double> distances = {};  ///< From a right result, on each case of the panel.
    double gain = 0;                     ///< Of its last step.
    bool has_faulted = false;

    double distance() const { return std::accumulate(distances.begin(), distances.end(), 0.0); }
    int ranks() const {
        int sum = 0;
        for (const EditSet& step : steps) sum += step[0]->rank;
        return sum;
    }
    double cost() const { return distance() + cost_of_a_rank * ranks(); }
};

/// 0 only if it passes. Doing nothing is as bad as can be, or switching code off would look like
/// progress.
double distance_of(const ProbeCase& one, const Probed& probed) {
    const auto error = static_cast<double>(one.error_of(probed));
    if (error == 0) return 0;
    if (!probed.effect || (probed.effect->changes.empty() && !one.expected->pixels.empty()))
        return 1.3;
    return 0.3 +
           error /
               (error +
                2 * static_cast<double>(std::min<std::size_t>(case_size(*one.expected), 200)) + 4);
}

bool wins_enough(const EditSet& step, std::size_t won, const Attempt& before,
                 const Attempt& after) {
    const bool wins_a_family = after.families_passed() > before.families_passed();
    // One more turn of a loop may bring a number within its tolerance by chance, but not a drawing.
    const bool draws = !after.trials().empty() && after.trials()[0].effect->results.empty();
    if (is_trap(step) || (is_common(step) && draws))
        return (wins_a_family || won >= 20) && won * 25 >= before.failed_cases();
    return wins_a_family && won * 3 >= before.failed_cases();
}

/// Whether it spoils no case; and how many more pass.
std::optional<std::size_t> cases_won(const Attempt& before, const Attempt& after) {
    std::set<const Case*> passing;
    for (const Trial& trial : after.trials()) {
        if (after.counts(trial.family) && trial.passed()) passing.insert(trial.call);
    }
    for (const Trial& trial : before.trials()) {
        if (before.counts(trial.family) && trial.passed() && passing.erase(trial.call) == 0)
            return std::nullopt;
    }
    return passing.size();
}

/// Code that keeps a value from call to call can seem to gain from an edit that changes nothing.
bool acts_alike(const Attempt& before, const Attempt& after) {
    return std::ranges::equal(
        before.trials(), after.trials(),
        [](const Trial& one, const Trial& other) { return one.effect->looks_like(*other.effect); });
}

class BeamSearch {
public:
    BeamSearch(const EditSet& edits, Prober& prober) : prober_(prober) {
        EditSet likely;
        std::ranges::copy_if(edits, std::back_inserter(likely),
                             [](const Edit* one) { return one->rank <= 3; });
        for (const Edit* edit : likely) moves_.push_back({edit});
        std::ranges::move(groups_among(likely), std::back_inserter(moves_));
        for (const Edit* rule : prober.what_ifs()) moves_.push_back({rule});
        prober.renew_steps();
        panel_ = prober.probe_cases();
        const auto is_large = [](const ProbeCase& one) {
            return one.expected->pixels.size() > 400;
        };
        if (!std::ranges::all_of(panel_, is_large)) std::erase_if(panel_, is_large);
        panel_.resize(std::min<std::size_t>(panel_.size(), prober.function().prints ? 1 : 14));
    }

    Repair run() {
        std::vector<Path> front(1);
        for (const ProbeCase& one : panel_) measure_on(one, front);
        std::vector<Path> followed;
        for (const std::size_t breadth : breadths) {
            std::vector<Path> next;
            for (const Path& path : front)
                std::ranges::move(extensions_of(path), std::back_inserter(next));
            std::ranges::stable_sort(next, {}, &Path::cost);
            const std::size_t known = prober_.probe_cases().size();
            if (const Path* right = first_right(next)) return {right->steps};
            next.resize(std::min<std::size_t>(next.size(), 100));
            // A case that refuted a path shows what the next step has to mend.
            for (const ProbeCase& one : std::span(prober_.probe_cases()).subspan(known)) {
                if (panel_.size() >= 18) break;
                panel_.push_back(one);
                measure_on(one, next);
                measure_on(one, followed);
            }
            std::ranges::stable_sort(next, {}, &Path::cost);
            front = best_of(next, breadth);
            followed.insert(followed.end(), front.begin(), front.end());
        }
        return proven_part(followed);
    }

private:
    void measure_on(const ProbeCase& one, std::vector<Path>& paths) {
        std::vector<EditSet> candidates(paths.size());
        std::ranges::transform(paths, candidates.begin(),
                               [](const Path& path) { return all_of(path.steps); });
        const std::vector<Probed> probed = prober_.probe(candidates, {&one, 1});
        for (std::size_t i = 0; i < paths.size(); ++i) {
            paths[i].distances.push_back(distance_of(one, probed[i]));
            paths[i].has_faulted = paths[i].has_faulted || !probed[i].effect;
        }
    }

    /// A move that makes sound code crash or loop takes most of the time, and seldom helps later.
    void forget_runaways(std::vector<Path>& firsts) {
        const auto runs_away = [](const Path& one) {
            return one.has_faulted && one.gain <= 0 && one.steps[0][0]->rank > 1;
        };
        for (const Path& one : firsts) {
            if (runs_away(one)) std::erase(moves_, one.steps[0]);
        }
        std::erase_if(firsts, runs_away);
    }

    /// Those that come nearer. A move that falls far behind on the first cases is dropped there.
    std::vector<Path> extensions_of(const Path& path) {
        const EditSet taken = all_of(path.steps);
        std::vector<Path> all;
        for (const EditSet& move : moves_) {
            if (path.ranks() + move[0]->rank > most_ranks || !can_combine(taken, move)) continue;
            all.push_back({path.steps});
            all.back().steps.push_back(move);
        }
        for (std::size_t i = 0; i < panel_.size(); ++i) {
            if (!prober_.has_steps_left()) return {};
            measure_on(panel_[i], all);
            for (Path& one : all) one.gain += path.distances[i] - one.distances.back();
            if (path.steps.empty() && !path.has_faulted) forget_runaways(all);
            std::erase_if(all, [&](const Path& one) {
                return one.gain < (one.steps.back()[0]->rank <= 1 ? -0.6 : -0.1);
            });
        }
        std::erase_if(all, [](const Path& one) {
            return one.gain < (one.steps.back()[0]->rank > 1 ? 0.1 : 0.01) &&
                   one.steps.back()[0]->rank > 0;
        });
        return all;
    }

    const Path* first_right(const std::vector<Path>& paths) {
        std::vector<EditSet> candidates;
        for (const Path& path : paths) {
            if (path.distance() == 0) candidates.push_back(all_of(path.steps));
        }
        const EditSet found = prober_.first_that_passes(candidates);
        const auto right = std::ranges::find_if(
            paths, [&](const Path& one) { return all_of(one.steps) == found; });
        return right == paths.end() ? nullptr : &*right;
    }

    /// Paths that do the same on every case count as one. A trap is worth following in any case.
    static std::vector<Path> best_of(const std::vector<Path>& paths, std::size_t count) {
        std::vector<Path> best;
        for (const Path& path : paths) {
            const bool is_wanted =
                best.size() < count ||
                (best.size() < count + 2 && std::ranges::all_of(path.steps, is_trap));
            if (is_wanted && std::ranges::count(best, path.distances, &Path::distances) == 0)
                best.push_back(path);
        }
        return best;
    }

    /// A step proves itself if it spoils no case, and either wins enough of them, or removes a trap
    /// and comes nearer.
    Repair proven_start(const Path& path, const std::vector<Path>& followed) {
        Repair repair;
        for (std::size_t count = 1; count <= path.steps.size(); ++count) {
            const std::vector<EditSet> steps(
                path.steps.begin(), path.steps.begin() + static_cast<std::ptrdiff_t>(count));
            const EditSet& step = steps.back();
            if (!is_trap(step) && !is_common(step) && !is_credible(step)) break;
            const Attempt& before = repair.rest ? *repair.rest : prober_.attempt();
            Attempt after = prober_.run(all_of(steps));
            const auto won = cases_won(before, after);
            if (!won || after.is_perfect() || after.is_idle()) break;
            // Each step not yet accepted must win enough for its own kind.
            const bool wins = std::ranges::all_of(
                std::span(steps).subspan(repair.steps.size()),
                [&](const EditSet& one) { return wins_enough(one, *won, before, after); });
            // Dividing by 0.0 does not crash, so turning to reals would only hide that crash.
            const bool dodges = step[0]->kind == kinds::integer_division && before.has_fault();
            const bool is_sure = count == repair.steps.size() + 1 && is_trap(step) && !dodges &&
                                 !acts_alike(before, after) &&
                                 std::ranges::find(followed, steps, &Path::steps)->gain > 0;
            if (wins || is_sure) repair = {steps, std::move(after)};
        }
        return repair;
    }

    Repair proven_part(std::vector<Path> followed) {
        std::ranges::stable_sort(followed, {}, &Path::cost);
        Repair best;
        double least = HUGE_VAL;
        std::vector<const Path*> tried;
        for (const Path& path : followed) {
            const auto starts_alike = [&](const Path* other) {
                return other->steps[0] == path.steps[0];
            };
            if (std::ranges::any_of(tried, starts_alike)) continue;
            tried.push_back(&path);
            Repair repair = proven_start(path, followed);
            if (!repair.rest) continue;
            const double cost = std::ranges::find(followed, repair.steps, &Path::steps)->cost();
            if (cost < least) best = std::move(repair);
            least = std::min(least, cost);
        }
        return best;
    }

    Prober& prober_;
    std::vector<EditSet> moves_;
    std::vector<ProbeCase> panel_;
};

}  // namespace

Repair beam_search(const EditSet& edits, Prober& prober) {
    return BeamSearch(edits, prober).run();
}

}  // namespace dessin
