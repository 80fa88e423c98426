#include <cmath>

#include "explain/findings.h"
#include "explain/remarks.h"
#include "mark/share.h"
#include "pipeline/assess.h"

namespace dessin {
namespace {

void give_share(const Attempt& attempt, const Account& account, const Shares& shares,
                Assessment& assessment) {
    Share share = share_of(attempt, account, shares);
    assessment.share = share.value;
    assessment.report.reason = std::move(share.reason);
    assessment.report.families = std::move(share.families);
}

void conclude_failure(const Examination& exam, Runner& runner, const Failure& failure,
                      const Workbench& bench, const Shares& shares) {
    FunctionReport& report = failure.assessment.report;
    Explanation explanation =
        explain_failure(exam, runner, failure.attempt, failure.diagnosis, bench);
    give_share(failure.attempt, explanation.account, shares, failure.assessment);
    report.mends = std::move(explanation.mends);
    report.findings = std::move(explanation.findings);
    const bool uncompiled =
        report.findings.front().code == "compile_error" && failure.assessment.share == 0;
    report.status = uncompiled ? Status::CompileError : Status::Fail;
    if (failure.is_reordered &&
        std::ranges::count(report.findings, "argument_order", &Finding::code) == 0) {
        report.findings.push_back(exam.finding_at(
            bench.definition, bench.definition.first_line(), "argument_order",
            {"hint.argument_order", {{"signature", report.function->signature.text}}}));
    }
    charge_near_miss(exam, shares, failure.assessment);
}

}  // namespace

void charge_near_miss(const Examination& exam, const Shares& shares, Assessment& assessment) {
    FunctionReport& report = assessment.report;
    const auto adopted = exam.program.unit.adopted.find(report.function->name());
    if (adopted == exam.program.unit.adopted.end()) return;
    const Chunk& definition = *exam.survey.function(report.function->name());
    const std::string& key = adopted->second.key;
    assessment.share *= shares.near_miss;
    report.reason = {report.has_full_marks() ? "share.near_miss" : "share.near_miss_too",
                     {{"percent", std::lround(assessment.share * 100)}}};
    report.status = Status::Fail;
    report.findings.push_back(exam.finding_at(definition, definition.first_line(),
                                              key.substr(0, key.find('.')), adopted->second));
}

void conclude_success(const Attempt& attempt, const Shares& shares, Assessment& assessment) {
    give_share(attempt, {}, shares, assessment);
    assessment.report.status = assessment.stood_in.empty() ? Status::Pass : Status::Inherited;
}

void conclude_failures(const Examination& exam, Runner& runner,
                       std::span<const std::unique_ptr<Failure>> failures, const Shares& shares) {
    std::vector<const Attempt*> attempts;
    for (const auto& failure : failures) attempts.push_back(&failure->attempt);
    const std::vector<Workbench> benches = make_workbenches(exam, attempts);
    for (std::size_t i = 0; i < failures.size(); ++i)
        conclude_failure(exam, runner, *failures[i], benches[i], shares);
}

}  // namespace dessin
