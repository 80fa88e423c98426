#include "explain/scoring_evidence.h"

#include "explain/edits/probe_cases.h"
#include "explain/symptoms.h"
#include "judge/closeness.h"
#include "support/text.h"

namespace dessin {
namespace {

/// One call or one expression, with no choice in it.
bool is_trivial(const TopLevelItem& definition) {
    const TokenSpan body = definition.body();
    return std::count(body.begin(), body.end(), ";") <= 1 && body.size() <= 20 &&
           std::count(body.begin(), body.end(), "?") == 0;
}

/// A one-line function is no stub when its work is in a helper of the student's own.
bool is_stub(const GradingContext& grading, const TopLevelItem& definition) {
    return is_trivial(definition) &&
           std::ranges::all_of(grading.own_helpers(definition.name), [&](const std::string& name) {
               return is_trivial(*grading.symbols.function(name));
           });
}

}  // namespace

ScoringEvidence scoring_evidence_of(const GradingContext& grading, const Attempt& attempt,
                                    const Diagnosis& diagnosis) {
    ScoringEvidence scoring{
        {},
        diagnosis.half_credit,
        is_stub(grading, *grading.symbols.function(attempt.book().function->name()))};
    if (attempt.has_fault()) return scoring;
    const auto spoils = [&](const Trial& trial) {
        return attempt.counts(trial.family) && trial.effect->modified_input.has_value();
    };
    if (diagnosis.unexplained != nullptr) {
        scoring.is_near = is_within_a_pixel(attempt);
        const auto symptom = find_symptom(attempt);
        scoring.is_described = symptom && has_trait(symptom->kind, counts_as_one);
        if (scoring.is_described && std::ranges::any_of(attempt.trials(), spoils)) {
            scoring.is_described = false;
            scoring.mistakes = {Gravity::Mistake, Gravity::Mistake};
        }
        return scoring;
    }
    for (const NamedMistake& named : diagnosis.mistakes)
        scoring.mistakes.push_back(named.mistake->gravity);
    if (std::ranges::any_of(attempt.trials(), spoils) && !attempt.is_idle())
        scoring.mistakes.push_back(Gravity::Mistake);
    return scoring;
}

Gravity gravity_of(const EditSet& step) {
    return row_of(step[0]->kind).gravity;
}

std::vector<Gravity> gravities_of(const Repair& repair) {
    std::vector<Gravity> gravities(repair.steps.size());
    std::ranges::transform(repair.steps, gravities.begin(), gravity_of);
    return gravities;
}

void weigh_faults(ScoringEvidence& scoring, const Attempt& attempt, Runner& runner) {
    constexpr std::size_t most_cases = 16;
    constexpr std::int64_t most_steps = 200000;
    if (attempt.is_idle() || attempt.setting().after_main) return;
    const Casebook& book = attempt.book();
    for (std::size_t i = 0; i < book.families.size(); ++i) {
        const FamilyObservation& seen = attempt.observation().families[i];
        if (!seen.fault || !attempt.counts(i) || attempt.passed_in(i) < seen.effects.size() ||
            seen.fault->kind == FaultKind::TooMuchTime)
            continue;
        const std::vector<Case>& cases = book.families[i].cases;
        const std::size_t first = seen.effects.size() + 1;
        const std::size_t stride = (cases.size() - first) / most_cases + 1;
        std::vector<Probe> probes;
        for (std::size_t k = first; k < cases.size(); k += stride)
            probes.push_back({&cases[k], {}, most_steps});
        const std::vector<Probed> all = runner.probe(attempt.setting(), *book.function, probes);
        std::size_t passed = seen.effects.size();
        for (std::size_t k = 0; k < all.size(); ++k) {
            const ProbeCase one{probes[k].call, &book.expectations[i][first + k * stride]};
            if (one.error_of(all[k]) == 0) passed += stride;
        }
        scoring.survived[i] = static_cast<double>(std::min(passed, cases.size() - 1)) /
                              static_cast<double>(cases.size());
    }
}

void weigh_repair(ScoringEvidence& scoring, const Repair& repair, const Attempt& attempt) {
    std::vector<Gravity> edits = gravities_of(repair);
    // Such as an integer division under `round`: it only truncates.
    if (edits.size() == 1 && attempt.book().function->signature.has_image() &&
        is_within_a_pixel(attempt))
        edits = {Gravity::Slip};
    const auto cost = [](const std::vector<Gravity>& mistakes) {
        int sum = mistakes.empty() ? 100 : 0;
        for (const Gravity gravity : mistakes) sum += 1 + 2 * static_cast<int>(gravity);
        return sum;
    };
    scoring.by_edit = cost(edits) < cost(scoring.mistakes);
    if (scoring.by_edit) scoring.mistakes = edits;
}

}  // namespace dessin
