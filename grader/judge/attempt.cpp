#include "judge/attempt.h"

#include <algorithm>

#include "judge/compare.h"
#include "sheets/reference_call.h"

namespace dessin {

Attempt::Attempt(const Casebook& book, Observation observation, Setting setting)
    : book_(&book),
      observation_(std::move(observation)),
      setting_(std::move(setting)),
      passed_(book.families.size()) {
    for (std::size_t family = 0; family < book.families.size(); ++family) {
        counts_.push_back(!book.families[family].open);
        const auto& effects = observation_.families[family].effects;
        for (std::size_t i = 0; i < effects.size(); ++i) {
            const Case& call = book.families[family].cases[i];
            const Expectation& expected = book.expectations[family][i];
            trials_.push_back({family, &call, &expected, &effects[i],
                               compare(expected, call, effects[i]).none()});
            if (trials_.back().passed()) ++passed_[family];
        }
    }
}

bool Attempt::passes(const std::string& family_name) const {
    const auto found = std::ranges::find(book_->families, family_name, &Family::name);
    return found == book_->families.end() ||
           passes(static_cast<std::size_t>(found - book_->families.begin()));
}

bool Attempt::is_perfect() const {
    for (std::size_t family = 0; family < passed_.size(); ++family) {
        if (counts(family) && !passes(family)) return false;
    }
    return true;
}

bool Attempt::may_be_perfect() const {
    for (std::size_t family = 0; family < passed_.size(); ++family) {
        if (counts(family) && !passes(family) && book_->families[family].excused_by.empty())
            return false;
    }
    return true;
}

bool Attempt::is_idle() const {
    const Signature& signature = book_->function->signature;
    const auto is_untouched = [&](const Trial& trial) {
        const std::vector<double>& results = trial.effect->results;
        return trial.effect->changes.empty() &&
               results == no_effect(signature, *trial.call, results.empty() ? 0 : results[0],
                                    *trial.effect)
                              .results;
    };
    // All that it should do is to free memory, and no result shows that.
    if (std::ranges::any_of(signature.parameters, &Parameter::is_freed) &&
        signature.returned->is_void())
        return false;
    if (signature.is_typed() && signature.returned->is_void() && !is_perfect() &&
        std::ranges::all_of(trials_, is_untouched))
        return true;
    // The right result may itself be the same whatever the arguments.
    const auto is_like_the_first = [&](const Trial& trial) {
        return trial.expected->pixels.empty() &&
               std::ranges::equal(trial.expected->results, trials_[0].expected->results, {},
                                  &Range::low, &Range::low);
    };
    if (signature.is_typed() && !has_fault() && std::ranges::all_of(trials_, is_like_the_first))
        return false;
    return std::ranges::none_of(trials_, [&](const Trial& trial) {
        const Effect& effect = *trial.effect;
        const auto& first = trials_.front().effect->results;
        const auto [here, there] = std::ranges::mismatch(effect.results, first);
        const bool other_result = here != effect.results.end() && there != first.end();
        return counts(trial.family) &&
               (!effect.changes.empty() || !effect.printed.empty() || other_result);
    });
}

std::size_t Attempt::families_passed() const {
    std::size_t count = 0;
    for (std::size_t family = 0; family < passed_.size(); ++family)
        count += passes(family) ? 1U : 0U;
    return count;
}

std::size_t Attempt::failed_cases() const {
    std::size_t count = 0;
    for (std::size_t family = 0; family < passed_.size(); ++family)
        count += counts(family) ? book_->families[family].cases.size() - passed_[family] : 0;
    return count;
}

bool Attempt::has_fault() const {
    for (std::size_t family = 0; family < passed_.size(); ++family) {
        if (counts(family) && observation_.families[family].fault) return true;
    }
    return false;
}

bool Attempt::leaves_an_array() const {
    for (std::size_t family = 0; family < passed_.size(); ++family) {
        const auto& fault = observation_.families[family].fault;
        if (counts(family) && fault &&
            (fault->kind == FaultKind::BadIndex || fault->kind == FaultKind::BadAccess))
            return true;
    }
    return false;
}

bool Attempt::was_set_up() const {
    const auto& fault = observation_.families.front().fault;
    return !fault || fault->kind != FaultKind::NotSetUp;
}

}  // namespace dessin
