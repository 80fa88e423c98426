#include "explain/account.h"

#include "support/text.h"

namespace dessin {
namespace {

/// One call or one expression, with no choice in it.
bool is_trivial(const Chunk& definition) {
    const TokenSpan body = definition.body();
    return std::count(body.begin(), body.end(), ";") <= 1 && body.size() <= 20 &&
           std::count(body.begin(), body.end(), "?") == 0;
}

/// A one-line function is no stub when its work is in a helper of the student's own.
bool is_stub(const Examination& exam, const Chunk& definition) {
    return is_trivial(definition) &&
           std::ranges::all_of(exam.own_helpers(definition.name), [&](const std::string& name) {
               return is_trivial(*exam.survey.function(name));
           });
}

Gravity gravity_of(const Edit& edit) {
    return is_one_of(edit.code, {"strict_or_not", "truncated", "wrong_rounding", "cast_not_floor",
                                 "wrong_format"})
               ? Gravity::Slip
               : Gravity::Mistake;
}

}  // namespace

Account account_of(const Examination& exam, const Attempt& attempt, const Diagnosis& diagnosis) {
    Account account{{},
                    diagnosis.half_credit,
                    is_stub(exam, *exam.survey.function(attempt.book().function->name()))};
    for (std::size_t i = 0; i < attempt.book().families.size(); ++i) {
        if (attempt.counts(i) && attempt.observation().families[i].fault) return account;
    }
    const auto spoils = [&](const Trial& trial) {
        return attempt.counts(trial.family) && trial.effect->modified_input.has_value();
    };
    if (diagnosis.unexplained != nullptr) return account;
    for (const NamedMistake& named : diagnosis.mistakes)
        account.mistakes.push_back(named.mistake->gravity());
    if (std::ranges::any_of(attempt.trials(), spoils) && !attempt.is_idle())
        account.mistakes.push_back(Gravity::Mistake);
    return account;
}

void weigh_repair(Account& account, const Repair& repair, bool faulted) {
    std::map<std::string, Gravity> by_code;
    for (const Edit* edit : repair)
        by_code.emplace(edit->code, !faulted ? gravity_of(*edit) : Gravity::Mistake);
    std::vector<Gravity> edits;
    edits.reserve(by_code.size());
    for (const auto& [code, gravity] : by_code) edits.push_back(gravity);
    const auto cost = [](const std::vector<Gravity>& mistakes) {
        int sum = mistakes.empty() ? 100 : 0;
        for (const Gravity gravity : mistakes) sum += 1 + 2 * static_cast<int>(gravity);
        return sum;
    };
    account.by_edit = cost(edits) < cost(account.mistakes);
    if (account.by_edit) account.mistakes = edits;
}

}  // namespace dessin
