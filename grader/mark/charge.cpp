#include "mark/charge.h"

#include <cmath>

#include "mark/assemble.h"
#include "mark/ways.h"

namespace dessin {
namespace {

class CauseCharger {
public:
    CauseCharger(const Rubric& rubric, Assessments& assessments)
        : rubric_(rubric), assessments_(assessments) {}

    void run(const Causes& causes) {
        for (Assessment& assessment : assessments_) {
            if (!rubric_.points.contains(assessment.name())) continue;
            if (assessment.report.way.empty())
                assessment.report.way = failure_fingerprint(assessment.report.findings);
            forgive_repeats(assessment);
            for (const Cause& cause : causes) {
                if (bearer_of(cause) == assessment.name()) charge(cause, assessment);
            }
            for (Finding& finding : assessment.report.findings) {
                if (rubric_.charges_repeats && !finding.key.empty())
                    finding.key += assessment.name();
            }
        }
        for (const Cause& cause : causes) {
            for (const std::string& name : cause.functions) {
                if (name != bearer_of(cause))
                    inherit(*find_assessment(assessments_, name), cause.holder);
            }
        }
    }

private:
    bool is_worth_points(const std::string& name) const {
        return rubric_.points.contains(name) && rubric_.points.at(name) > 0;
    }

    std::string bearer_of(const Cause& cause) const {
        auto found = std::ranges::find_if(
            cause.functions, [&](const std::string& name) { return is_worth_points(name); });
        if (found == cause.functions.end())
            found = std::ranges::find_if(cause.functions, [&](const std::string& name) {
                return rubric_.points.contains(name);
            });
        return found == cause.functions.end() ? cause.functions.front() : *found;
    }

    double share_left(Penalty penalty) const {
        const Shares& shares = rubric_.shares;
        return std::array{shares.near_miss, shares.slip, shares.mistake, shares.method}.at(
            static_cast<std::size_t>(penalty));
    }

    /// The function that has paid for this slip, if another has. Otherwise this one pays.
    std::optional<std::string> payer_of(const Cause& cause, const Assessment& assessment) {
        if (rubric_.charges_repeats || cause.finding.key.empty() ||
            !is_worth_points(assessment.name()))
            return std::nullopt;
        const std::string& payer =
            payers_.emplace(cause.finding.key, assessment.name()).first->second;
        return payer == assessment.name() ? std::nullopt : std::optional(payer);
    }

    static void inherit(Assessment& assessment, const std::string& from) {
        if (assessment.report.status == Status::Pass) assessment.report.status = Status::Inherited;
        assessment.inherits_a_mistake = true;
        if (from != assessment.name() && std::ranges::count(assessment.report.causes, from) == 0)
            assessment.report.causes.push_back(from);
    }

    static Message reason(const char* key, const Assessment& assessment) {
        return {key, {{"percent", std::lround(assessment.share * 100)}}};
    }

    void forgive_repeats(Assessment& assessment) {
        std::size_t forgiven = 0;
        for (const Cause& remedy : assessment.remedies) {
            const auto payer = payer_of(remedy, assessment);
            if (!payer) continue;
            inherit(assessment, *payer);
            assessment.share = round_down(std::min(
                most_when_wrong, assessment.share / std::max(share_left(remedy.penalty), 0.1)));
            assessment.report.reason = reason("share.repeat", assessment);
            ++forgiven;
        }
        if (!assessment.is_repaired || forgiven < assessment.remedies.size()) return;
        assessment.share = 1;
        assessment.report.status = Status::Inherited;
        assessment.report.reason = {};
    }

    void charge(const Cause& cause, Assessment& assessment) {
        FunctionReport& report = assessment.report;
        // A function's first line matters less than what it draws.
        const bool leads =
            cause.penalty != Penalty::NearMiss || cause.finding.kind == kinds::compile_error;
        Finding& finding = *report.findings.insert(
            leads ? report.findings.begin() : report.findings.end(), cause.finding);
        finding.affects = cause.functions;
        std::ranges::copy(cause.mends, std::back_inserter(report.mends));
        if (const auto payer = payer_of(cause, assessment)) return inherit(assessment, *payer);
        report.way += (report.way.empty() ? "" : "+") + failure_fingerprint(cause);
        const bool is_alone = report.has_full_marks();
        const bool was_seen = cause.earned && assessment.name() == cause.functions.front();
        assessment.share = round_down(assessment.share *
                                      (was_seen ? cause.earned->first : share_left(cause.penalty)));
        constexpr std::array keys{"share.near_miss", "share.slip", "share.mistake", "share.method"};
        const bool uncompiled = finding.kind == kinds::compile_error;
        report.reason =
            was_seen && is_alone
                ? cause.earned->second
                : reason(!is_alone    ? "share.several"
                         : uncompiled ? "share.compile"
                                      : keys.at(static_cast<std::size_t>(cause.penalty)),
                         assessment);
        if (report.status != Status::CompileError)
            report.status = uncompiled ? Status::CompileError : Status::Fail;
    }

    const Rubric& rubric_;
    Assessments& assessments_;
    std::map<std::string, std::string> payers_;
};

}  // namespace

void charge_causes(const Causes& causes, const Rubric& rubric, Assessments& assessments) {
    CauseCharger(rubric, assessments).run(causes);
}

}  // namespace dessin
