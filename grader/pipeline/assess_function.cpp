#include "explain/clues.h"
#include "explain/evidence.h"
#include "explain/hints.h"
#include "explain/models.h"
#include "explain/remarks.h"
#include "explain/scoring_evidence.h"
#include "judge/closeness.h"
#include "judge/kept_values.h"
#include "judge/method_rules.h"
#include "judge/unset_values.h"
#include "mark/share.h"
#include "pipeline/assess.h"
#include "prepare/fit.h"
#include "prepare/method.h"
#include "support/text.h"

namespace dessin {
namespace {

using HelperNames = std::vector<std::string>;

/// The instructor's solution, standing in for a helper, broke down; and nothing else went wrong.
bool fails_only_in_solution(const Attempt& attempt) {
    const auto& families = attempt.observation().families;
    return std::ranges::all_of(attempt.trials(),
                               [&](const Trial& trial) {
                                   return trial.passed() || !attempt.counts(trial.family);
                               }) &&
           std::ranges::all_of(families, [](const FamilyObservation& seen) {
               return !seen.fault || seen.fault->kind == FaultKind::InSolution;
           });
}

/// It fails a family that does not count only because a given function has the same fault.
bool is_excused(const Attempt& attempt) {
    const Families& families = attempt.book().families;
    for (std::size_t i = 0; i < families.size(); ++i) {
        if (!families[i].open && !attempt.counts(i)) return true;
    }
    return false;
}

class FunctionAssessor {
public:
    FunctionAssessor(const GradingContext& grading, Runner& runner, const Function& function,
                     const TopLevelItem& definition, Fit fit, const HelperNames& kept,
                     const Shares& shares)
        : grading_(grading),
          runner_(runner),
          function_(function),
          definition_(definition),
          fit_(std::move(fit)),
          kept_(kept),
          shares_(shares) {}

    std::unique_ptr<Failure> run(const HelperNames& earlier, bool must_replace, Depth depth,
                                 Assessment& assessment) {
        HelperNames helpers = earlier;
        std::erase_if(helpers,
                      [&](const std::string& name) { return std::ranges::count(kept_, name) > 0; });
        if (helpers.empty() || (!must_replace && kept_.empty()))
            try_with({}, grading_.usual_setting());
        if (!helpers.empty()) try_with(helpers, grading_.usual_setting());
        if (!done() && is_only_rounded_otherwise()) try_with(earlier, grading_.usual_setting());
        if (!done()) try_with_usual_bytes(helpers);
        // A file that stores its canvas another way throughout is at fault once, in put_pixel.
        if (!done() && grading_.given(runner_).layout != reference::Layout())
            try_with(helpers, grading_.usual_setting(grading_.given(runner_).layout));
        if (const char* obstacle = done() ? nullptr : try_other_views(helpers)) {
            leave_to_a_person(grading_, obstacle, definition_, assessment);
            return nullptr;
        }
        if (!done() && fails_only_in_solution(runs_.back().attempt)) {
            leave_to_a_person(grading_, "unverified.solution", definition_, assessment);
            return nullptr;
        }
        assessment.failed_cases = SIZE_MAX;
        for (const Run& one : runs_)
            assessment.failed_cases = std::min(assessment.failed_cases, one.attempt.failed_cases());
        if (!done() && depth == Depth::PassOrFail) {
            assessment.report.status = Status::Fail;
            const Run& first = runs_.front();
            assessment.report.findings = {
                first.only_mistake ? *first.only_mistake
                                   : first_failure(grading_, first.attempt, definition_)};
            return nullptr;
        }
        if (!done())
            return conclude_by_only_mistake(assessment) ? nullptr : best_failure(assessment);
        note_run(runs_.back(), assessment);
        conclude_success(runs_.back().attempt, shares_, assessment);
        assessment.is_sound = is_usual(runs_.back()) && !is_excused(runs_.back().attempt) &&
                              !real_method(grading_, function_);
        return nullptr;
    }

private:
    struct Run {
        Attempt attempt;
        HelperNames replaced;
        bool other_layout;
        /// It would pass with other bytes in unset memory, or if no variable outlived a call.
        std::optional<Finding> only_mistake = {};
    };

    bool done() const { return !runs_.empty() && runs_.back().attempt.is_perfect(); }

    bool is_usual(const Run& run) const {
        return !run.other_layout && !run.attempt.setting().after_main &&
               run.attempt.setting().library == grading_.program.functions;
    }

    /// A choice that the sheet leaves to a helper must not fail its caller.
    bool is_only_rounded_otherwise() const {
        return std::ranges::any_of(kept_, [&](const std::string& name) {
            const Function& helper = *grading_.sheet.find(name);
            const Casebook& book =
                casebook_for(helper, grading_.program.resizing.size, grading_.seed);
            // Through a threshold, a level that is one off can turn black to white.
            return (helper.solved && leaves_a_whole_level(book)) ||
                   (leaves_a_choice(book) && is_barely_wrong(runs_.back().attempt));
        });
    }

    /// Gives the reason if there is no way to see whether the function is right.
    const char* try_other_views(const HelperNames& helpers) {
        if (runs_.back().only_mistake) return nullptr;
        const bool canvas_works = grading_.given(runner_).canvas_works;
        const Views::Choice others = grading_.views.of(runner_, function_, helpers, canvas_works);
        const std::size_t before = runs_.size();
        for (const Setting& setting : others.settings) try_with(helpers, setting);
        for (const Setting& setting : others.last_resorts) try_with(helpers, setting);
        const auto is_tiny = [&](const Run& one) {
            return is_too_small_for(function_, one.attempt.setting().size);
        };
        if (done() && is_tiny(runs_.back()) && !runs_.back().attempt.is_idle())
            return "unverified.tiny";
        if (!done() && others.is_inconclusive) return "unverified.tiny";
        const bool was_seen = runs_.size() > before;
        // Most shapes miss a tiny canvas, so a failure there would earn too much.
        runs_.erase(std::remove_if(runs_.begin() + std::ptrdiff_t{1}, runs_.end(), is_tiny),
                    runs_.end());
        // A crash on a canvas that `main` has not made yet is not the function's.
        if ((!others.usual_is_fair || !canvas_works) && runs_.size() > before &&
            !runs_.back().attempt.has_fault())
            std::erase_if(runs_, [](const Run& one) { return one.attempt.has_fault(); });
        if (was_seen || others.usual_is_fair) return nullptr;
        return others.is_tiny ? "unverified.tiny" : "unverified.canvas";
    }

    /// clang leaves other bytes than gcc in unset numbers. With gcc's, the verdict is gcc's.
    void try_with_usual_bytes(const HelperNames& helpers) {
        if (!grading_.site.compiler.is_clang || runs_.back().only_mistake ||
            !has_unwatched_variables(grading_, runs_.back().attempt))
            return;
        Setting setting = grading_.usual_setting();
        setting.library = grading_.views.resized_library();
        if (setting.library.empty()) return;
        try_with(helpers, setting);
        if (!done() && !runs_.back().only_mistake) runs_.pop_back();
    }

    bool conclude_by_only_mistake(Assessment& assessment) const {
        const auto kept = std::find_if(runs_.rbegin(), runs_.rend(),
                                       [](const Run& one) { return one.only_mistake.has_value(); });
        if (kept == runs_.rend()) return false;
        note_run(*kept, assessment);
        const Finding finding = kept->only_mistake.value_or(Finding());
        Share share = share_of(
            kept->attempt,
            ScoringEvidence{.mistakes = {Gravity::Mistake}, .half_credit = {}, .by_edit = true},
            shares_);
        assessment.share = share.value;
        assessment.report.reason = std::move(share.reason);
        assessment.report.families = std::move(share.families);
        assessment.report.status = Status::Fail;
        assessment.report.findings = {finding};
        assessment.remedies = {{finding}};
        assessment.is_repaired = true;
        // None is left for the search for shared causes to explain.
        assessment.failed_cases = 0;
        return true;
    }

    void try_with(const HelperNames& replaced, const Setting& setting) {
        if (done()) return;
        Attempt attempt = grading_.attempt(runner_, function_, replaced, setting);
        if (!attempt.was_set_up()) return;
        const Families& families = attempt.book().families;
        for (std::size_t i = 0; i < families.size(); ++i) {
            if (families[i].excused_by.empty() || attempt.passes(i)) continue;
            if (grading_.given(runner_).failed.contains({families[i].excused_by, families[i].name}))
                attempt.excuse(i);
        }
        Run& made = runs_.emplace_back(
            Run{std::move(attempt), replaced, setting.layout != reference::Layout()});
        if (auto reliance =
                done() ? find_unset_reliance(grading_, runner_, made.attempt) : std::nullopt) {
            made.attempt = std::move(reliance->attempt);
            made.only_mistake = std::move(reliance->finding);
        } else if (!done()) {
            made.only_mistake = find_kept_value(grading_, runner_, made.attempt);
        }
    }

    std::unique_ptr<Failure> best_failure(Assessment& assessment) {
        if (function_.solved && !fit_.reordering.empty())
            prepare_reordered(runs_.back().attempt.book(), fit_);
        Mistakes mistakes = mistakes_to_try(grading_.symbols, function_, fit_);
        double best = -1;
        Diagnosis its_diagnosis;
        Run* kept = &runs_.back();
        for (Run& one : runs_) {
            Diagnosis diagnosis = diagnose(one.attempt, mistakes);
            const double share =
                runs_.size() == 1
                    ? 1
                    : share_of(one.attempt, scoring_evidence_of(grading_, one.attempt, diagnosis),
                               shares_)
                          .value;
            // At equal points, the run with sound helpers shows this function's own mistakes.
            if (share < best || (share == best && !is_usual(one))) continue;
            best = share;
            its_diagnosis = std::move(diagnosis);
            kept = &one;
        }
        const auto& first_fault = kept->attempt.observation().families.front().fault;
        if (first_fault && first_fault->kind == FaultKind::NotDefined)
            return nullptr;  // In a dead #if branch.
        note_run(*kept, assessment);
        return std::make_unique<Failure>(Failure{assessment, std::move(kept->attempt),
                                                 std::move(mistakes), std::move(its_diagnosis),
                                                 !fit_.reordering.empty(), kept_});
    }

    void note_run(const Run& kept, Assessment& assessment) const {
        assessment.stood_in = kept.replaced;
        if (kept.other_layout) assessment.stood_in.push_back(grading_.sheet.given.front().name());
        assessment.printed_anything = kept.attempt.observation().printed_anything &&
                                      !function_.prints && function_.signature.driver.text.empty();
        assessment.remarks = open_case_remarks(grading_, kept.attempt, definition_);
    }

    const GradingContext& grading_;
    Runner& runner_;
    const Function& function_;
    const TopLevelItem& definition_;
    Fit fit_;
    const HelperNames& kept_;
    const Shares& shares_;
    std::vector<Run> runs_;
};

}  // namespace

std::unique_ptr<Failure> assess_function(const GradingContext& grading, Runner& runner,
                                         const Function& function, const Shares& shares,
                                         Depth depth, const HelperNames& kept,
                                         Assessment& assessment) {
    assessment = {};
    FunctionReport& report = assessment.report;
    report.function = &function;
    if (settle_unrunnable(grading, assessment)) return nullptr;
    const TopLevelItem& definition = *grading.symbols.function(function.name());
    const Fit fit = fit_of(definition, function.signature, grading.symbols);
    const HelperNames helpers = grading.earlier_helpers(function);
    const auto breach = forbidden_call(grading, function);
    if (!fit.callable() || breach) {
        report.status = Status::Fail;
        report.findings.push_back(
            fit.callable() ? *breach : wrong_signature_finding(grading, function, definition));
        return nullptr;
    }
    if (!function.is_known_at(grading.program.resizing.size)) {
        leave_to_a_person(grading, "unverified.size", definition, assessment);
        return nullptr;
    }
    const bool leans_on_floating_point =
        function.integers_only && std::ranges::any_of(helpers, [&](const std::string& name) {
            const Function& helper = *grading.sheet.find(name);
            return helper.integers_only &&
                   (real_method(grading, helper) || forbidden_call(grading, helper));
        });
    return FunctionAssessor(grading, runner, function, definition, fit, kept, shares)
        .run(helpers, leans_on_floating_point, depth, assessment);
}

}  // namespace dessin
