#include "judge/findings.h"

#include "judge/clues.h"
#include "judge/evidence.h"

namespace dessin {
namespace {

struct FaultedCase {
    const Fault* fault;
    const Case* call;
    const Expectation* expected;
};

std::vector<FaultedCase> faulted_cases(const Attempt& attempt) {
    std::vector<FaultedCase> cases;
    for (std::size_t family = 0; family < attempt.book().families.size(); ++family) {
        const FamilyObservation& seen = attempt.observation().families[family];
        if (!seen.fault || !attempt.counts(family)) continue;
        cases.push_back({&*seen.fault, &attempt.book().families[family].cases[seen.effects.size()],
                         &attempt.book().expectations[family][seen.effects.size()]});
    }
    std::ranges::stable_sort(cases, {},
                             [](const FaultedCase& one) { return case_size(*one.expected); });
    return cases;
}

/// Whether the call is about a pixel that is not on the canvas.
bool goes_off_canvas(const Function& function, const Case& call, const Expectation& expected) {
    const auto& parameters = function.signature.parameters;
    if (parameters.size() >= 2 && parameters[0].name == "x" && parameters[1].name == "y") {
        return !call.size().contains(call.point(0));
    }
    return std::ranges::any_of(
        expected.pixels, [&](const Demand& demand) { return !call.size().contains(demand.at); });
}

void explain_faults(const Examination& exam, const Attempt& attempt, const Chunk& definition,
                    std::vector<Finding>& findings) {
    const Function& function = *attempt.book().function;
    const std::vector<FaultedCase> cases = faulted_cases(attempt);
    std::set<FaultKind> told;
    for (const FaultedCase& one : cases) {
        // Which of the limits stops a loop first depends on the machine.
        const FaultKind kind =
            one.fault->kind == FaultKind::TooMuchTime ? FaultKind::TooManySteps : one.fault->kind;
        if (!told.insert(kind).second) continue;
        findings.push_back(exam.fault_finding(*one.fault, definition, attempt.setting().library));
        findings.back().canvas = one.call->size();
        findings.back().call = call_text(function.signature, *one.call);
    }
    const bool only_off_canvas = std::ranges::all_of(cases, [&](const FaultedCase& one) {
        return one.fault->is_memory_error() && goes_off_canvas(function, *one.call, *one.expected);
    });
    if (cases.empty() || !only_off_canvas || attempt.is_idle() ||
        !exam.survey.reach(function.name()).contains("canvas"))
        return;
    Finding unclipped = findings.back();
    unclipped.code = "not_clipped";
    unclipped.message = {"hint.unchecked_bounds"};
    findings.push_back(std::move(unclipped));
}

}  // namespace

Marking mark_attempt(const Attempt& attempt, const Mistakes& known) {
    Marking marking;
    const bool idle = attempt.is_idle();
    if (!idle) marking.diagnosis = diagnose(attempt, known);
    std::set<std::size_t> spoilt;
    for (const Trial& trial : attempt.trials()) {
        if (trial.effect->modified_input) spoilt.insert(trial.family);
    }
    const Families& families = attempt.book().families;
    for (std::size_t i = 0; i < families.size(); ++i) {
        if (!attempt.counts(i)) continue;
        const FamilyObservation& seen = attempt.observation().families[i];
        FamilyResult result{families[i].name, attempt.passed_in(i), families[i].cases.size()};
        if (seen.fault) result.not_run = result.total - seen.effects.size() - 1;
        if (marking.diagnosis.half_credit.contains(i) && !seen.fault && !spoilt.contains(i))
            result.credit = 0.5;
        if (attempt.passes(i) && !idle) result.credit = 1;
        marking.share += result.credit;
        marking.families.push_back(std::move(result));
    }
    marking.share /= static_cast<double>(marking.families.size());
    return marking;
}

std::vector<Finding> explain_failure(const Examination& exam, const Attempt& attempt,
                                     const Diagnosis& diagnosis, const Chunk& definition) {
    const Function& function = *attempt.book().function;
    std::vector<Finding> findings;
    const auto add_finding = [&](const std::string& code, Message message, Clue clue,
                                 const Trial& trial) {
        findings.push_back(
            exam.finding_at(definition, line_of_clue(definition, clue), code, std::move(message)));
        attach_evidence(findings.back(), function, trial);
    };
    for (const auto& [mistake, example] : diagnosis.mistakes) {
        const std::string key = "hint." + (mistake->hint.empty() ? mistake->code : mistake->hint);
        add_finding(mistake->code, {key, {{"signature", function.signature.text}}}, mistake->clue,
                    *example);
    }
    explain_faults(exam, attempt, definition, findings);
    const auto first_trial = [&](const auto& test) -> const Trial* {
        const auto found = std::ranges::find_if(attempt.trials(), [&](const Trial& trial) {
            return attempt.counts(trial.family) && test(trial);
        });
        return found == attempt.trials().end() ? nullptr : &*found;
    };
    if (const Trial* trial =
            first_trial([](const Trial& one) { return one.effect->modified_input.has_value(); })) {
        const std::string& name =
            function.signature.parameters[*trial->effect->modified_input].name;
        add_finding("argument_modified", {"hint.argument_modified", {{"name", name}}}, Clue::None,
                    *trial);
    }
    if (diagnosis.unexplained != nullptr)
        add_finding("mismatch", {"hint.mismatch"}, Clue::None, *diagnosis.unexplained);
    const Trial* wrong = first_trial([](const Trial& one) { return !one.right_output; });
    if (attempt.is_idle() && wrong != nullptr) {
        const char* key = wrong->effect->results.empty() ? "hint.no_effect" : "hint.same_result";
        add_finding("no_effect", {function.prints ? "hint.nothing_printed" : key}, Clue::None,
                    *wrong);
    }
    return findings;
}

std::vector<Remark> open_case_remarks(const Examination& exam, const Attempt& attempt,
                                      const Chunk& definition) {
    std::vector<Remark> remarks;
    const Families& families = attempt.book().families;
    for (std::size_t i = 0; i < families.size(); ++i) {
        // On a function that is wrong anyway, it would only add noise.
        if (attempt.counts(i) || attempt.passes(i) || !attempt.is_perfect()) continue;
        const char* key = families[i].open ? "open_case" : "open_case.imitated";
        remarks.push_back({{key,
                            {{"name", definition.name},
                             {"family", families[i].name},
                             {"given", families[i].excused_by}}},
                           exam.program.unit.path_of(definition),
                           definition.first_line()});
    }
    return remarks;
}

}  // namespace dessin
