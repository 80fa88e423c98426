#include "explain/diagnosis.h"

#include <algorithm>
#include <map>

#include "judge/compare.h"

namespace dessin {
namespace {

using Theory = std::vector<const Mistake*>;
using Trials = std::vector<const Trial*>;

Expectation predict(std::span<const Mistake* const> theory, const Rule& rule, const Case& call) {
    if (theory.empty()) return rule(call);
    return theory.back()->model(call, [&](const Case& inner) {
        return predict(theory.first(theory.size() - 1), rule, inner);
    });
}

class Diagnoser {
public:
    Diagnoser(const Attempt& attempt, const Mistakes& known) : attempt_(attempt), known_(known) {
        for (const Trial& trial : attempt.trials()) {
            if (attempt.counts(trial.family))
                (trial.right_output ? right_ : wrong_).push_back(&trial);
        }
        std::ranges::stable_sort(wrong_, {},
                                 [](const Trial* trial) { return example_cost(*trial); });
        for (const Trial* trial : wrong_) wrong_by_family_[trial->family].push_back(trial);
        // Most theories fall at the first case that has enough pixels to tell them apart.
        probes_ = wrong_;
        std::stable_partition(probes_.begin(), probes_.end(), [](const Trial* trial) {
            return trial->effect->changes.size() >= 4;
        });
    }

    Diagnosis run() {
        if (wrong_.empty() || attempt_.is_idle()) return {};
        if (const auto theory = explain_everything()) {
            name(*theory);
            diagnosis_.is_exact = fits_all(*theory, right_);
        } else {
            diagnosis_.unexplained = wrong_.front();
        }
        for (const auto& [family, failures] : wrong_by_family_) {
            const bool by_one_slip = std::ranges::any_of(
                slips_,
                [&, &all = failures](const Mistake* slip) { return fits_all({slip}, all); });
            if (by_one_slip) diagnosis_.half_credit.insert(family);
        }
        return std::move(diagnosis_);
    }

private:
    bool fits(const Theory& theory, const Trial* trial) const {
        const Expectation predicted = predict(theory, attempt_.book().function->rule, *trial->call);
        return compare(predicted, *trial->call, *trial->effect).none();
    }

    bool fits_all(const Theory& theory, const Trials& trials) const {
        return std::ranges::all_of(trials, [&](const Trial* trial) { return fits(theory, trial); });
    }

    /// The case that refutes one theory is tried first on the next.
    bool fits_all_failures(const Theory& theory) {
        const auto refuting =
            std::ranges::find_if(probes_, [&](const Trial* trial) { return !fits(theory, trial); });
        if (refuting == probes_.end()) return true;
        std::rotate(probes_.begin(), refuting, refuting + 1);
        return false;
    }

    std::size_t contradictions(const Theory& theory) const {
        return static_cast<std::size_t>(std::ranges::count_if(
            right_, [&](const Trial* trial) { return !fits(theory, trial); }));
    }

    /// The fewest mistakes that give the student's output in every case. Failing that, one that
    /// gives it in every failing case and in a fair share of those where it would show: a mistake
    /// made in one branch only.
    std::optional<Theory> explain_everything() {
        std::optional<Theory> in_one_branch;
        std::size_t fewest = wrong_.size() >= 3 ? wrong_.size() * 4 : 0;
        for (const Mistake& mistake : known_) {
            if (!fits_all_failures({&mistake})) continue;
            const std::size_t against = contradictions({&mistake});
            if (against == 0) return Theory{&mistake};
            if (against < fewest) in_one_branch = Theory{&mistake};
            fewest = std::min(fewest, against);
        }
        if (in_one_branch) return in_one_branch;
        for (auto first = known_.begin(); first != known_.end(); ++first) {
            for (auto second = first + 1; second != known_.end(); ++second) {
                const Theory pair{&*first, &*second};
                if (first->kind != second->kind && fits_all_failures(pair) &&
                    fits_all(pair, right_))
                    return pair;
            }
        }
        return std::nullopt;
    }

    void name(const Theory& theory) {
        for (const Mistake* mistake : theory) {
            Theory others = theory;
            std::erase(others, mistake);
            // Best is a case that this mistake alone accounts for; else one that needs it.
            auto example = std::ranges::find_if(wrong_, [&](const Trial* trial) {
                return others.empty() || (fits({mistake}, trial) && !fits(others, trial));
            });
            if (example == wrong_.end()) {
                example = std::ranges::find_if(
                    wrong_, [&](const Trial* trial) { return !fits(others, trial); });
            }
            add(*mistake, example != wrong_.end() ? *example : wrong_.front());
        }
    }

    void add(const Mistake& mistake, const Trial* example) {
        if (mistake.is_slip()) slips_.push_back(&mistake);
        const bool told = std::ranges::any_of(diagnosis_.mistakes, [&](const NamedMistake& other) {
            return other.mistake->kind == mistake.kind;
        });
        if (!told) diagnosis_.mistakes.push_back({&mistake, example});
    }

    const Attempt& attempt_;
    const Mistakes& known_;
    Trials right_;
    Trials wrong_;  ///< Smallest first.
    Trials probes_;
    std::map<std::size_t, Trials> wrong_by_family_;
    Theory slips_;
    Diagnosis diagnosis_;
};

}  // namespace

Diagnosis diagnose(const Attempt& attempt, const Mistakes& known) {
    return Diagnoser(attempt, known).run();
}

std::size_t example_cost(const Trial& trial) {
    const std::size_t size = case_size(*trial.expected);
    if (size == SIZE_MAX) return size;

    // With under four pixels drawn, the picture shows no shape to compare.
    const bool is_bare = size > 4 && trial.effect->changes.size() < 4;
    return size + (is_bare ? 12 : 0) + (trial.call->degenerate ? 30 : 0) +
           (trial.leaves_canvas() ? 40 : 0);
}

}  // namespace dessin
