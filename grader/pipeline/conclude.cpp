#include <cmath>

#include "explain/edits/mends.h"
#include "explain/findings.h"
#include "mark/share.h"
#include "mark/ways.h"
#include "pipeline/assess.h"
#include "support/text.h"

namespace dessin {
namespace {

void give_share(Share share, Assessment& assessment) {
    assessment.share = share.value;
    assessment.report.reason = std::move(share.reason);
    assessment.report.families = std::move(share.families);
}

void conclude_failure(const GradingContext& grading, Runner& runner, const Failure& failure,
                      const RepairCandidates& candidates, const Shares& shares) {
    Assessment& assessment = failure.assessment;
    FunctionReport& report = assessment.report;
    Explanation explanation = explain_failure(grading, runner, failure.attempt, failure.mistakes,
                                              failure.diagnosis, candidates);
    give_share(share_of(failure.attempt, explanation, shares), assessment);
    report.findings = std::move(explanation.findings);
    assessment.remedies = std::move(explanation.remedies);
    assessment.is_repaired = !assessment.remedies.empty() && !explanation.rest;
    const bool is_seen_whole = assessment.is_repaired && assessment.remedies.size() == 1 &&
                               assessment.remedies[0].splices.empty() &&
                               !failure.attempt.has_fault();
    report.way = is_seen_whole
                     ? code_of(report.findings[0].kind)
                     : failure_fingerprint(failure.attempt, failure.diagnosis, report.findings);
    if (const auto& named = failure.diagnosis.mistakes;
        named.size() == 1 && report.findings.size() == 1 &&
        report.findings[0].kind == named[0].mistake->kind &&
        named[0].mistake->gravity <= Gravity::Mistake)
        assessment.modelled = named[0].mistake->is_slip() ? Penalty::Slip : Penalty::Mistake;
    Splices splices;
    for (const Cause& remedy : assessment.remedies)
        std::ranges::copy(remedy.splices, std::back_inserter(splices));
    const auto is_an_edit = [](const Cause& remedy) { return !remedy.splices.empty(); };
    if (assessment.is_repaired && std::ranges::all_of(assessment.remedies, is_an_edit))
        report.mends = mends_of(splices, grading.program.unit);
    if (!assessment.is_repaired && !failure.kept.empty()) {
        report.findings.front().details.push_back(
            {"detail.through", {{"names", join(failure.kept, ", ")}}});
        // It is right with the reference's helper, so that is its one mistake.
        if (assessment.share < shares.mistake)
            report.reason = {"share.mistake", {{"percent", std::lround(shares.mistake * 100)}}};
        assessment.share = std::max(assessment.share, shares.mistake);
    }
    const bool uncompiled =
        report.findings.front().kind == kinds::compile_error && assessment.share == 0;
    report.status = uncompiled ? Status::CompileError : Status::Fail;
    if (failure.is_reordered &&
        std::ranges::count(report.findings, kinds::argument_order, &Finding::kind) == 0) {
        report.findings.push_back(grading.finding_at(
            candidates.definition, candidates.definition.first_line(), kinds::argument_order,
            {"hint.argument_order", {{"signature", report.function->signature.text}}}));
    }
}

}  // namespace

void conclude_success(const Attempt& attempt, const Shares& shares, Assessment& assessment) {
    give_share(share_of(attempt, ScoringEvidence(), shares), assessment);
    assessment.report.status = assessment.stood_in.empty() ? Status::Pass : Status::Inherited;
}

void conclude_failures(const GradingContext& grading, Runner& runner,
                       std::span<const std::unique_ptr<Failure>> failures, const Leads& leads,
                       const Shares& shares) {
    std::vector<FailedRun> runs;
    for (const auto& failure : failures) runs.push_back({&failure->attempt, failure->kept});
    const std::vector<RepairCandidates> all_candidates =
        make_repair_candidates(grading, runs, leads);
    for (std::size_t i = 0; i < failures.size(); ++i) {
        conclude_failure(grading, runner, *failures[i], all_candidates[i], shares);
        if (const auto& memo = all_candidates[i].setting.memo) memo->store();
    }
}

}  // namespace dessin
