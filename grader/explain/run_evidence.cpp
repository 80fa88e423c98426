#include "explain/run_evidence.h"

#include <fmt/format.h>

#include "explain/evidence.h"
#include "explain/record/replay_maker.h"

namespace dessin {
namespace {

bool quotes_the_run(const Finding& finding) {
    return std::ranges::any_of(finding.details, [](const Message& detail) {
        return detail.key.starts_with("detail.run.");
    });
}

/// The last run of that line up to `end`, or else its first.
std::optional<std::size_t> step_on(const Finding& finding, const CallRecord& record,
                                   std::size_t end, const Unit& unit) {
    std::optional<std::size_t> found;
    for (std::size_t step = 0; step < record.steps().size() && (step <= end || !found); ++step) {
        if (record.steps()[step].line == finding.line &&
            unit.path_of(*record.statement_at(step).function) == finding.file)
            found = step;
    }
    return found;
}

}  // namespace

const Expectation& RunEvidence::expectation_of(const Case& call) const {
    const Casebook& book = attempt_.book();
    for (std::size_t i = 0; i < book.families.size(); ++i) {
        const std::vector<Case>& cases = book.families[i].cases;
        const auto found = std::ranges::find(cases, &call, [](const Case& one) { return &one; });
        if (found != cases.end())
            return book.expectations[i][static_cast<std::size_t>(found - cases.begin())];
    }
    throw GraderError("error.internal", {{"what", "a case of another book"}});
}

Finding RunEvidence::with_replay(Sighting sighting, const CallRecord& record,
                                 const Case& call) const {
    const RecordedOutput output(*attempt_.book().function, call, expectation_of(call), record);
    sighting.finding.replay = std::make_shared<Replay>(
        make_replay(record, output, sighting.step, sighting.finding.message, grading_));
    return std::move(sighting.finding);
}

std::optional<Finding> RunEvidence::locate(const Edit& what_if, const Case& call,
                                           const EditSet& others) {
    const auto rule = static_cast<WhatIf>(what_if.on.slot);
    const CallRecord& own = rule == WhatIf::GoOn ? recorder_.record(call) : record_of(call);
    if (auto sighting = sighting_for(rule, own, grading_))
        return with_replay(std::move(*sighting), own, call);
    auto later = sighting_for(rule, recorder_.record(call, others), grading_);
    if (!later) return std::nullopt;
    later->finding.message = {"run.hidden." + code_of(what_if.kind)};
    later->finding.details.clear();
    return std::move(later->finding);
}

void RunEvidence::explain_fault(Finding& fault) {
    if (fault.failing_case == nullptr || fault.kind == kinds::not_clipped) return;
    const Case& call = *fault.failing_case;
    const CallRecord& record = recorder_.record(call);
    auto sighting = sighting_of_fault(record, grading_);
    // A record has fewer steps than a call, so it may be cut short of a later crash.
    const bool is_a_loop = record.fault() == FaultKind::TooManySteps;
    if (!sighting || (is_a_loop && fault.message.key != "fault.endless" &&
                      fault.message.key != "fault.stack_overflow"))
        return;
    const Finding seen = with_replay(std::move(*sighting), record, call);
    move_to(fault, seen);
    if (seen.kind == kinds::unset_variable) fault.kind = seen.kind;
    fault.message = seen.message;
    fault.details = seen.details;
    fault.replay = seen.replay;
}

std::optional<Finding> RunEvidence::suspect_in(const Case& call) {
    const CallRecord& record = record_of(call);
    for (const WhatIf rule : {WhatIf::Zeroed, WhatIf::Wide}) {
        if (auto sighting = sighting_for(rule, record, grading_))
            return with_replay(std::move(*sighting), record, call);
    }
    return std::nullopt;
}

bool RunEvidence::tests_an_unset_variable(const Case& call) {
    const CallRecord& record = record_of(call);
    const auto read = record.first(EventKind::Unset);
    if (!read) return false;
    const CodeSite& site = record.site(read->event.slot);
    const Tokens& words = site.function->tokens;
    return site.role == CodeSite::Role::Operand && site.end == site.first + 1 &&
           (words[site.first - 1] != "=" || words[site.first - 2] != words[site.first].text);
}

std::optional<Finding> RunEvidence::undoing_in(const Case& call) {
    const CallRecord& record = record_of(call);
    auto sighting = sighting_of_undoing(record, grading_);
    if (!sighting) return std::nullopt;
    return with_replay(std::move(*sighting), record, call);
}

void RunEvidence::place(Finding& finding) {
    if (!finding.in_function || finding.failing_case == nullptr) return;
    if (const CodeSite* guess = recorder_.reached_only_by_failures()) {
        move_to(finding, grading_.place_of(*guess->function, guess->line()));
        return finding.details.push_back({"detail.guess.reached", {{"line", guess->line()}}});
    }
    const Case& call = *finding.failing_case;
    const CallRecord& record = record_of(call);
    const auto fault =
        RecordedOutput(*attempt_.book().function, call, expectation_of(call), record).first_fault();
    if (!fault) return;
    const int line = record.steps()[fault->source].line;
    move_to(finding, grading_.place_of(*record.statement_at(fault->source).function, line));
    const int statement = record.steps()[fault->source].statement;
    const auto is_inside = [&](const CallRecord::Step& one) {
        return record.site(one.statement).loop == statement;
    };
    const bool never_turns = record.site(statement).role == CodeSite::Role::Loop &&
                             std::ranges::none_of(record.steps(), is_inside);
    if (never_turns && finding.kind == kinds::mismatch) {
        finding.kind = kinds::idle_loop;
        finding.message = {"hint.idle_loop"};
    }
    finding.details.push_back(
        {never_turns ? "detail.idle_loop" : "detail.guess." + fault->note.key.substr(4),
         fault->note.arguments});
    finding.details.back().arguments.emplace_back("line", line);
    if (finding.kind == kinds::idle_loop) finding.details.pop_back();
    if (auto values = values_detail(record, fault->source))
        finding.details.push_back(std::move(*values));
    const std::set<int> origins = record.origins_of(fault->source);
    if (!origins.empty() && !fault->is_an_omission)
        finding.details.push_back(
            {"detail.run.origins",
             {{"count", origins.size()}, {"lines", fmt::format("{}", fmt::join(origins, ", "))}}});
}

void RunEvidence::attach_replay(Finding& finding, EditSet fix) {
    if (finding.failing_case == nullptr) return;
    const Case& call = *finding.failing_case;
    const CallRecord& record = record_of(call);
    if (record.steps().empty()) return;
    if (finding.kind != kinds::memory_error && !going_on_.empty() &&
        record.first(EventKind::Outside))
        finding.details.push_back({"detail.went_on"});
    if (finding.replay) return;
    const RecordedOutput output(*attempt_.book().function, call, expectation_of(call), record);
    if (!fix.empty() && !fix[0]->is_what_if()) {
        fix.insert(fix.end(), going_on_.begin(), going_on_.end());
        const auto parting = record.parting_from(recorder_.record(call, fix));
        const auto step = step_on(finding, record, parting.value_or(0), grading_.program.unit);
        // What is printed is not in the record, so the runs may never seem to part.
        if (step && (step == parting || (!parting && !output.first_fault()))) {
            finding.replay = std::make_shared<Replay>(make_replay(
                record, output, *step, {parting ? "run.parting" : "run.first_time"}, grading_));
            if (auto values = quotes_the_run(finding) ? std::nullopt : values_detail(record, *step))
                finding.details.push_back(std::move(*values));
            return;
        }
    }
    const auto wrong = output.first_fault();
    const auto stopped = wrong ? std::nullopt : sighting_of_fault(record, grading_);
    const std::size_t opening = wrong     ? wrong->step
                                : stopped ? stopped->step
                                          : std::max<std::size_t>(record.whole_steps(), 1) - 1;
    finding.replay = std::make_shared<Replay>(make_replay(record, output, opening,
                                                          wrong     ? wrong->note
                                                          : stopped ? stopped->finding.message
                                                                    : Message{"run.last"},
                                                          grading_));
    const auto step = finding.in_function || quotes_the_run(finding)
                          ? std::nullopt
                          : step_on(finding, record, opening, grading_.program.unit);
    if (auto values = step ? values_detail(record, *step) : std::nullopt)
        finding.details.push_back(std::move(*values));
}

}  // namespace dessin
