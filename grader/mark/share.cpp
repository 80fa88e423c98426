#include "mark/share.h"

#include <cmath>

#include "judge/compare.h"
#include "mark/assemble.h"
#include "sheets/reference_call.h"

namespace dessin {
namespace {

constexpr double most_for_what_works = 0.8;
constexpr double most_when_idle = 0.2;
/// With this likeness, what nothing explains costs as two mistakes. With less, it costs more.
constexpr double telling_likeness = 0.25;
/// The weight of the cases on the canvas, in what the first step leaves.
constexpr double weight_on_canvas = 0.6;

bool leaves_canvas(const Family& family, const std::vector<Expectation>& expectations) {
    return std::ranges::any_of(expectations, [&](const Expectation& expected) {
        return expected.leaves(family.cases[0].size(), Need::OneOf);
    });
}

/// Whether doing nothing is right in each case.
bool is_vacuous(const Function& function, const Family& family) {
    return std::ranges::all_of(family.cases, [&](const Case& call) {
        const Effect right = call_reference(function, call);
        const Effect nothing = no_effect(function.signature, call, -1, right);
        return right.changes.empty() && right.printed.empty() && right.results == nothing.results;
    });
}

struct Mean {
    double sum = 0;
    double weight = 0;

    void add(double value, double its_weight = 1) {
        sum += value * its_weight;
        weight += its_weight;
    }
    void add(const Mean& group, double its_weight) {
        if (group.weight > 0) add(group.value(), its_weight);
    }
    double value() const { return weight > 0 ? sum / weight : 0; }
};

double what_works(const Attempt& attempt, const ScoringEvidence& scoring,
                  const std::vector<FamilyResult>& results, double slip) {
    const Casebook& book = attempt.book();
    const std::vector<PartialStep>& steps = book.function->steps;
    std::vector<Mean> of_steps(steps.size());
    Mean on_canvas;
    Mean clipped;
    Mean vacuous;
    for (std::size_t i = 0, counted = 0; i < book.families.size(); ++i) {
        if (!attempt.counts(i)) continue;
        const Family& family = book.families[i];
        const double credit = results[counted++].credit;
        const auto step = std::ranges::find_if(steps, [&](const PartialStep& one) {
            return one.families.empty() ? i == 0 : one.families.contains(family.name);
        });
        Mean& group = step != steps.end() ? of_steps[static_cast<std::size_t>(step - steps.begin())]
                      : is_vacuous(*book.function, family)          ? vacuous
                      : leaves_canvas(family, book.expectations[i]) ? clipped
                                                                    : on_canvas;
        group.add(scoring.survived.contains(i) ? scoring.survived.at(i)
                  : credit == 1                ? 1
                                               : std::min(credit, slip));
    }
    Mean drawn = on_canvas;
    for (const Mean& group : of_steps) drawn.add(group, group.weight);
    clipped.add(vacuous.value() * drawn.value(), vacuous.weight);
    Mean rest;
    rest.add(on_canvas, weight_on_canvas);
    rest.add(clipped, 1 - weight_on_canvas);
    Mean all;
    double left = 1;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        all.add(of_steps[i], steps[i].share);
        left -= steps[i].share;
    }
    all.add(rest, left);
    return all.value();
}

std::vector<FamilyResult> family_results(const Attempt& attempt, const ScoringEvidence& scoring) {
    std::set<std::size_t> spoilt;
    for (const Trial& trial : attempt.trials()) {
        if (trial.effect->modified_input) spoilt.insert(trial.family);
    }
    const Families& families = attempt.book().families;
    const bool idle = attempt.is_idle();
    std::vector<FamilyResult> results;
    for (std::size_t i = 0; i < families.size(); ++i) {
        if (!attempt.counts(i)) continue;
        const FamilyObservation& seen = attempt.observation().families[i];
        FamilyResult result{families[i].name, attempt.passed_in(i), families[i].cases.size()};
        if (seen.fault) result.not_run = result.total - seen.effects.size() - 1;
        if (scoring.half_credit.contains(i) && !seen.fault && !spoilt.contains(i))
            result.credit = 0.5;
        if (attempt.passes(i) && !idle) result.credit = 1;
        results.push_back(std::move(result));
    }
    return results;
}

/// Of the numbers that are wrong before the call or after it, the part that it gets right. One that
/// is near, and nearer than it was, counts for half. Nothing if no number is.
std::optional<double> likeness_of_results(const Trial& trial, const Function& function) {
    const Effect right = call_reference(function, *trial.call);
    std::vector<double> before = no_effect(function.signature, *trial.call, NAN, right).results;
    // Right sizes alone earn nothing.
    for (const Yield& yield : right.yields) {
        for (std::size_t i = yield.start; i < yield.first; ++i) before[i] = right.results[i];
    }
    Mean all;
    for (std::size_t i = 0; const Range& range : trial.expected->results) {
        const auto gap = [&](double value) {
            return std::max(range.low - value, value - range.high);
        };
        const double got = trial.effect->result(i);
        const double given = before[i++];
        const bool is_near = gap(got) <= std::abs(range.high) / 8 && !(gap(got) >= gap(given));
        if (!range.holds(got) || !range.holds(given))
            all.add(range.holds(got) ? 1 : is_near ? 0.5 : 0);
    }
    return all.weight > 0 ? std::optional(all.value()) : std::nullopt;
}

/// From 0 to 1: how much of the ordinary drawings is right. A pixel in the wrong colour counts for
/// two thirds.
double likeness(const Attempt& attempt) {
    Mean all;
    for (const Trial& trial : attempt.trials()) {
        const Function& function = *attempt.book().function;
        // With no models of its mistakes, an array of results is judged as a drawing is.
        if (function.mistakes.empty() && attempt.counts(trial.family) &&
            trial.expected->results.size() > 1 && !attempt.is_idle()) {
            if (const auto part = likeness_of_results(trial, function)) all.add(*part);
        }
        const auto drawn = static_cast<double>(trial.effect->changes.size());
        if (!attempt.counts(trial.family) || trial.expected->pixels.empty() ||
            trial.leaves_canvas())
            continue;
        const Difference difference = compare(*trial.expected, *trial.call, *trial.effect);
        const double right = drawn - static_cast<double>(difference.extra.size()) -
                             static_cast<double>(difference.wrong_colour.size()) / 3;
        all.add(std::max(right, 0.0) /
                std::max(drawn + static_cast<double>(difference.missing.size()), 1.0));
    }
    return all.value();
}

bool draws(const Casebook& book) {
    return std::ranges::any_of(book.expectations[0],
                               [](const Expectation& one) { return one.pixels.size() > 1; });
}

double left_by(const std::vector<Gravity>& mistakes, const Shares& shares) {
    double left = 1;
    for (const Gravity gravity : mistakes) {
        left *= gravity == Gravity::Slip        ? shares.slip
                : gravity == Gravity::Mistake   ? shares.mistake
                : gravity == Gravity::FirstStep ? shares.mistake * 2 / 3
                                                : shares.mistake / 3;
    }
    return left;
}

double how_near(const ScoringEvidence& scoring, const Shares& shares) {
    if (scoring.is_stub) return 0;
    if (!scoring.mistakes.empty()) return left_by(scoring.mistakes, shares);
    if (scoring.is_described) return shares.mistake;
    return scoring.is_near ? shares.mistake * 11 / 12 : 0;
}

const char* reason_of(const ScoringEvidence& scoring) {
    const std::vector<Gravity>& mistakes = scoring.mistakes;
    constexpr std::array keys{"share.slip", "share.mistake", "share.first_step", "share.idea"};
    if (mistakes.empty()) return scoring.is_described ? "share.described" : "share.near";
    return mistakes.size() > 1 ? "share.two" : keys.at(static_cast<std::size_t>(mistakes[0]));
}

}  // namespace

Share share_of(const Attempt& attempt, const ScoringEvidence& scoring, const Shares& shares) {
    Share share{1, {}, family_results(attempt, scoring)};
    if (attempt.is_perfect()) return share;
    const double works =
        std::min(what_works(attempt, scoring, share.families, shares.slip), most_for_what_works);
    const auto& fault = attempt.observation().families.front().fault;
    const bool does_nothing =
        attempt.is_idle() && (!fault || fault->is_timeout()) && !scoring.by_edit;
    const double alike = likeness(attempt);
    // Teachers give less for a drawing that is one edit from right, yet looks nothing like it.
    const bool is_far = scoring.by_edit && scoring.mistakes[0] != Gravity::Slip &&
                        draws(attempt.book()) && alike < 0.5;
    const double near = how_near(scoring, shares) * (is_far ? 0.75 : 1);
    const double in_part =
        scoring.is_stub ? 0
                        : shares.mistake * shares.mistake * std::min(alike / telling_likeness, 1.0);
    const double best =
        std::min(std::max({works, near, in_part}), does_nothing ? most_when_idle : most_when_wrong);
    share.value = round_down(best);
    const char* key = share.value == 0                  ? "share.none"
                      : does_nothing                    ? "share.idle"
                      : in_part > std::max(works, near) ? "share.likeness"
                      : near >= works && is_far         ? "share.far"
                      : near >= works                   ? reason_of(scoring)
                                                        : "share.works";
    share.reason = {key,
                    {{"percent", std::lround(share.value * 100)},
                     {"passed", std::ranges::count(share.families, 1.0, &FamilyResult::credit)},
                     {"total", share.families.size()}}};
    return share;
}

Share share_of(const Attempt& attempt, const Explanation& explanation, const Shares& shares) {
    Share share = share_of(attempt, explanation.scoring, shares);
    const auto& rest = explanation.rest;
    if (!rest || explanation.scoring.is_stub) return share;
    const double mended = round_down(left_by(rest->mended, shares) *
                                     share_of(rest->attempt, rest->scoring, shares).value);
    if (mended <= share.value) return share;
    return {mended,
            {"share.in_part", {{"percent", std::lround(mended * 100)}}},
            std::move(share.families)};
}

}  // namespace dessin
