#include "explain/findings.h"

#include "explain/clues.h"
#include "explain/description.h"
#include "explain/edits/mends.h"
#include "explain/evidence.h"
#include "explain/faults.h"
#include "explain/hints.h"
#include "explain/run_evidence.h"
#include "explain/snippets.h"
#include "explain/symptoms.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Such as a call to `exit`. It explains itself, and an edit would only avoid it.
bool has_plain_fault(const Attempt& attempt) {
    return std::ranges::any_of(attempt.observation().families, [](const FamilyObservation& seen) {
        using enum FaultKind;
        constexpr std::array plain{Exited,   Abort,        Sleeping, WantsInput,
                                   Dangling, UseAfterFree, BadFree,  BrokenHelper};
        return seen.fault && std::ranges::count(plain, seen.fault->kind) > 0;
    });
}

/// Whether the edit names the cause, where the model only tells what is drawn.
bool says_more(const Edit& edit, const Mistake& model) {
    return edit.kind != model.kind &&
           (edit.rank == 0 || has_trait(edit.kind, explains_models) ||
            model.kind == kinds::invalid_image || model.kind == kinds::argument_order);
}

class Explainer {
public:
    Explainer(const GradingContext& grading, Runner& runner, const Attempt& attempt,
              const Mistakes& models, const Diagnosis& diagnosis,
              const RepairCandidates& candidates)
        : grading_(grading),
          runner_(runner),
          attempt_(attempt),
          models_(models),
          diagnosis_(diagnosis),
          candidates_(candidates),
          run_(grading, candidates, attempt, runner),
          faults_(explain_faults(grading, attempt, candidates.definition)) {}

    Explanation run() {
        const bool is_of_signature = std::ranges::any_of(
            diagnosis_.mistakes, [](const NamedMistake& one) { return one.mistake->of_signature; });
        const bool is_plain = has_plain_fault(attempt_);
        RunnerProber prober(candidates_, attempt_, runner_);
        // An edit that only hides a leak, as a size that makes `malloc` fail does, mends nothing.
        const bool is_of_memory = faults_.empty() && find_memory_symptom(attempt_);
        Repair repair =
            is_plain || is_of_signature || is_of_memory ? Repair() : find_repair(prober);
        if (models_explain_better(repair)) repair = {};
        for (Finding& fault : faults_) run_.explain_fault(fault);
        if (prober.going_on() != nullptr &&
            std::ranges::any_of(all_of(repair.steps), &Edit::is_what_if))
            go_on(*prober.going_on(), prober, repair);
        examples_.emplace(going_on_ ? *going_on_ : attempt_, candidates_, runner_);
        told_.scoring = scoring_evidence_of(grading_, attempt_, diagnosis_);
        if (!is_plain) weigh_faults(told_.scoring, attempt_, runner_);
        for (const EditSet& step : repair.steps) add_step(repair, step);
        const bool is_repaired = repair.is_complete();
        if (is_repaired) {
            weigh_repair(told_.scoring, repair, attempt_);
            add_mended_faults();
        } else if (needs_another_first_value(repair)) {
            told_.scoring.is_described = true;
            told_.findings[0].details.back() = {"detail.not_zero"};
            // So the edit that starts it at 0 is not to be shown as a mend.
            told_.remedies[0].splices.clear();
            told_.remedies[0].mends.clear();
            add_mended_faults();
        } else {
            add_rest(repair);
        }
        add_runs(repair);
        const bool was_not_searched = !candidates_.is_ready() || candidates_.lacks_a_function;
        if (was_not_searched && !is_repaired && diagnosis_.mistakes.empty() && !is_plain &&
            !candidates_.definition.is_broken() &&
            told_.findings.front().kind != kinds::compile_error)
            told_.findings.front().details.push_back({"detail.not_searched"});
        add_authors_hint(attempt_, !repair.steps.empty(), told_.findings.front());
        return std::move(told_);
    }

private:
    /// Where models give every failure, several doubtful edits are more likely a way round the
    /// mistake.
    bool models_explain_better(const Repair& repair) const {
        if (diagnosis_.mistakes.empty() || !faults_.empty() ||
            (repair.is_complete() && repair.steps.size() == 1))
            return false;
        const auto is_sure = [](const EditSet& step) { return is_trap(step) || is_common(step); };
        return repair.is_complete() ? std::ranges::none_of(repair.steps, is_sure)
                                    : !std::ranges::all_of(repair.steps, is_sure);
    }

    /// All that is proved is a read of an unset variable, and it is no sum, which would start at 0.
    bool needs_another_first_value(const Repair& repair) {
        return repair.steps.size() == 1 && repair.steps[0][0]->kind == kinds::unset_variable &&
               !repair.rest->leaves_an_array() && told_.findings[0].failing_case != nullptr &&
               run_.tests_an_unset_variable(*told_.findings[0].failing_case);
    }

    /// The mistake that ordinary calls meet is told first.
    void go_on(const Edit& rule, Prober& prober, Repair& repair) {
        going_on_ = prober.run({&rule});
        run_.go_on_with(rule);
        const bool is_usual = attempt_.observation().families.front().fault.has_value();
        std::stable_partition(repair.steps.begin(), repair.steps.end(),
                              [&](const EditSet& step) { return (step[0] == &rule) == is_usual; });
    }

    /// A run for each cause, up to a few.
    void add_runs(const Repair& repair) {
        constexpr std::size_t most_runs = 3;
        std::set<std::string> keys;
        std::size_t runs = 0;
        for (Finding& finding : told_.findings) {
            if ((!finding.key.empty() && !keys.insert(finding.key).second) || ++runs > most_runs) {
                finding.replay.reset();
                continue;
            }
            if (runs == 1) run_.place(finding);
            // The first findings are the repair's steps, in order.
            const auto step = static_cast<std::size_t>(&finding - told_.findings.data());
            run_.attach_replay(finding,
                               step < repair.steps.size() ? repair.steps[step] : EditSet());
            if (step < repair.steps.size()) told_.remedies[step].finding = finding;
        }
    }

    Describer describer(const Attempt& attempt, const Diagnosis& diagnosis) const {
        return {grading_, candidates_.definition, *examples_, attempt, diagnosis};
    }

    std::optional<Finding> modified_argument() const {
        const Trial* trial = examples_->smallest(
            [](const Trial& one) { return one.effect->modified_input.has_value(); });
        if (trial == nullptr) return std::nullopt;
        const std::size_t index = trial->effect->modified_input.value_or(0);
        const Message message{
            "hint.argument_modified",
            {{"name", attempt_.book().function->signature.parameters[index].name}}};
        const int line = line_of_assignment(candidates_.definition, index);
        Finding finding = line == 0 ? grading_.finding_in(candidates_.definition,
                                                          kinds::argument_modified, message)
                                    : grading_.finding_at(candidates_.definition, line,
                                                          kinds::argument_modified, message);
        examples_->show(finding, *trial);
        return finding;
    }

    /// The words of the model that gives every failure, where one step mends them all.
    std::optional<Finding> in_other_words(const Finding& own, const Edit& edit) {
        if (auto modified = modified_argument()) return modified;
        if (auto undone = undoing()) return undone;
        if (diagnosis_.mistakes.size() != 1 || !faults_.empty() ||
            says_more(edit, *diagnosis_.mistakes[0].mistake))
            return std::nullopt;
        Finding finding = describer(attempt_, diagnosis_).model(diagnosis_.mistakes[0]);
        if (has_trait(edit.kind, keeps_its_words)) finding.message = own.message;
        return finding;
    }

    Finding what_if_finding(const Repair& repair, const Edit& rule) {
        Finding example;
        const auto fault = std::ranges::find(faults_, kinds::memory_error, &Finding::kind);
        if (rule.is(WhatIf::GoOn) && fault != faults_.end()) {
            attach_call(example, *attempt_.book().function, *fault->failing_case);
        } else if (const Trial* trial = examples_->of_step(repair, {&rule})) {
            examples_->show(example, *trial);
        } else if (const Case* call = examples_->fault_of_step(repair, {&rule})) {
            attach_call(example, *attempt_.book().function, *call);
        }
        EditSet others = all_of(repair.steps);
        std::erase(others, &rule);
        auto located = example.failing_case == nullptr
                           ? std::nullopt
                           : run_.locate(rule, *example.failing_case, others);
        if (!located && rule.is(WhatIf::GoOn) && fault != faults_.end()) located = *fault;
        Finding finding = located.value_or(grading_.finding_in(
            candidates_.definition, rule.kind, {"run.hidden." + code_of(rule.kind)}));
        take_example(finding, example);
        finding.key = rule.move + " in " + candidates_.definition.name;
        return finding;
    }

    /// Where the call changes nothing in the end, the record may show it undoing its own work.
    std::optional<Finding> undoing() {
        const Trial* trial = attempt_.is_idle() && !attempt_.has_fault()
                                 ? examples_->smallest([](const Trial&) { return true; })
                                 : nullptr;
        auto finding = trial == nullptr ? std::nullopt : run_.undoing_in(*trial->call);
        if (finding) examples_->show(*finding, *trial);
        return finding;
    }

    Finding edit_finding(const Repair& repair, const EditSet& step) {
        Finding finding = finding_of(grading_, step);
        const bool is_alone = repair.is_complete() && repair.steps.size() == 1;
        if (auto other = is_alone ? in_other_words(finding, *step[0]) : std::nullopt) {
            move_to(*other, finding);
            other->key = finding.key;
            finding = std::move(*other);
        } else if (const Trial* example = examples_->of_step(repair, step);
                   example != nullptr && (faults_.empty() || !attempt_.is_idle())) {
            examples_->show(finding, *example);
        } else if (is_alone && !faults_.empty()) {
            Finding fault = faults_[0];
            fault.details.clear();
            take_example(finding, fault);
        } else if (const Case* call = examples_->fault_of_step(repair, step)) {
            attach_call(finding, *attempt_.book().function, *call);
        }
        const bool loses_an_end = std::ranges::any_of(
            diagnosis_.mistakes,
            [](const NamedMistake& one) { return one.mistake->kind == kinds::end_excluded; });
        if (loses_an_end && finding.kind == kinds::strict_or_not && is_common(step))
            finding.kind = kinds::end_excluded;
        return finding;
    }

    void add_step(const Repair& repair, const EditSet& step) {
        Finding finding =
            step[0]->is_what_if() ? what_if_finding(repair, *step[0]) : edit_finding(repair, step);
        if (!repair.is_complete() || told_.findings.empty())
            finding.details.push_back(
                verified(repair.is_complete() ? all_of(repair.steps) : step, repair.is_complete()));
        const Splices splices = splices_of(grading_, step);
        told_.remedies.push_back(
            {finding, gravity_of(step) == Gravity::Slip ? Penalty::Slip : Penalty::Mistake, splices,
             mends_of(splices, grading_.program.unit), step[0]->rank, step[0]->function->name});
        told_.findings.push_back(std::move(finding));
    }

    /// A crash that the edits mend is no other cause.
    void add_mended_faults() {
        for (Finding& fault : faults_) {
            if (std::ranges::count(told_.findings, fault.kind, &Finding::kind) > 0) continue;
            const auto on_its_line = std::ranges::find(told_.findings, fault.line, &Finding::line);
            const Finding& cause =
                on_its_line != told_.findings.end() ? *on_its_line : told_.findings.front();
            fault.key = cause.key;
            if (fault.in_function || fault.message.key == "fault.endless") move_to(fault, cause);
            told_.findings.push_back(fault);
        }
    }

    /// With no edit and no model, what is wrong in any case comes first.
    void add_suspect(std::vector<Finding>& findings, const Diagnosis& diagnosis) {
        if (auto undone = undoing()) {
            findings = {std::move(*undone)};
            return;
        }
        const Case* call = findings.empty() ? nullptr : findings[0].failing_case;
        auto suspect =
            call == nullptr || findings[0].replay ? std::nullopt : run_.suspect_in(*call);
        if (!suspect) return describer(attempt_, diagnosis).point_at_suspect(findings);
        take_example(*suspect, findings[0]);
        if (findings[0].kind == kinds::mismatch) findings.erase(findings.begin());
        findings.insert(findings.begin(), std::move(*suspect));
    }

    void add_rest(Repair& repair) {
        const Attempt& rest = repair.rest ? *repair.rest : attempt_;
        const Diagnosis diagnosis = repair.rest ? diagnose(rest, models_) : diagnosis_;
        const ScoringEvidence scoring =
            repair.rest ? scoring_evidence_of(grading_, rest, diagnosis) : told_.scoring;
        std::vector<Finding> findings;
        if (auto modified = modified_argument()) findings.push_back(std::move(*modified));
        std::vector<Finding> described = describer(rest, diagnosis).describe(scoring.is_near);
        if (!diagnosis.mistakes.empty())
            std::ranges::move(std::exchange(described, {}), std::back_inserter(findings));
        if (rest.has_fault()) {
            std::ranges::copy_if(faults_, std::back_inserter(findings), [&](const Finding& fault) {
                return !going_on_ || fault.kind != kinds::memory_error;
            });
            // This one came only once the call could go on.
            if (findings.empty() && described.empty() && going_on_)
                findings.push_back(grading_.finding_in(candidates_.definition, kinds::mismatch,
                                                       {"hint.still_stops"}));
        } else {
            add_mended_faults();
        }
        std::ranges::move(described, std::back_inserter(findings));
        if (!repair.rest && scoring.mistakes.empty()) add_suspect(findings, diagnosis);
        // Neither 0 for what lies outside an array, nor 0 as a first value, is a true mend.
        const bool is_mended = std::ranges::none_of(all_of(repair.steps), [](const Edit* one) {
            return one->is(WhatIf::GoOn) || one->kind == kinds::unset_variable;
        });
        if (repair.rest && !findings.empty())
            findings.front().details.push_back(
                {is_mended ? "detail.remains" : "detail.may_follow"});
        std::ranges::move(findings, std::back_inserter(told_.findings));
        if (repair.rest) told_.rest = {std::move(*repair.rest), scoring, gravities_of(repair)};
    }

    const GradingContext& grading_;
    Runner& runner_;
    const Attempt& attempt_;
    const Mistakes& models_;
    const Diagnosis& diagnosis_;
    const RepairCandidates& candidates_;
    RunEvidence run_;
    /// The student's own code, going on after each access outside an array.
    std::optional<Attempt> going_on_;
    std::optional<Examples> examples_;
    std::vector<Finding> faults_;
    Explanation told_;
};

}  // namespace

Explanation explain_failure(const GradingContext& grading, Runner& runner, const Attempt& attempt,
                            const Mistakes& models, const Diagnosis& diagnosis,
                            const RepairCandidates& candidates) {
    return Explainer(grading, runner, attempt, models, diagnosis, candidates).run();
}

}  // namespace dessin
