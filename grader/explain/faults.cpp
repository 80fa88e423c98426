#include "explain/faults.h"

#include "compile/library.h"
#include "explain/clues.h"
#include "explain/diagnosis.h"
#include "explain/evidence.h"

namespace dessin {
namespace {

/// The finding's kind, and the message that tells this fault.
std::pair<MistakeKind, const char*> fault_names(FaultKind kind) {
    switch (kind) {
        case FaultKind::StackOverflow:
            return {kinds::crash, "fault.stack_overflow"};
        case FaultKind::DivisionByZero:
            return {kinds::crash, "fault.division_by_zero"};
        case FaultKind::Abort:
            return {kinds::crash, "fault.abort"};
        case FaultKind::NotLoaded:
            return {kinds::crash, "fault.too_large"};
        case FaultKind::BadIndex:
            return {kinds::memory_error, "fault.bad_index"};
        case FaultKind::BadAccess:
        case FaultKind::Corrupted:
            return {kinds::memory_error, "fault.bad_access"};
        case FaultKind::BadResult:
            return {kinds::memory_error, "fault.bad_result"};
        case FaultKind::TooMuchResult:
            return {kinds::mismatch, "fault.too_much_result"};
        case FaultKind::UseAfterFree:
            return {kinds::memory_error, "fault.use_after_free"};
        case FaultKind::Dangling:
            return {kinds::memory_error, "fault.dangling"};
        case FaultKind::WantsInput:
            return {kinds::timeout, "fault.wants_input"};
        case FaultKind::BadFree:
            return {kinds::memory_error, "fault.bad_free"};
        case FaultKind::TooManySteps:
        case FaultKind::TooMuchTime:
            return {kinds::timeout, "fault.endless"};
        case FaultKind::TooMuchOutput:
            return {kinds::timeout, "fault.flood"};
        case FaultKind::Sleeping:
            return {kinds::timeout, "fault.sleeping"};
        case FaultKind::InSolution:
            return {kinds::crash, "fault.in_solution"};
        case FaultKind::Exited:
            return {kinds::exited, "fault.exited"};
        default:
            return {kinds::crash, "fault.segfault"};
    }
}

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
    if (function.signature.starts_with_a_pixel()) {
        return !call.size().contains(call.point(0));
    }
    return expected.leaves(call.size());
}

}  // namespace

Finding fault_finding(const GradingContext& grading, const Fault& fault,
                      const TopLevelItem& definition, const fs::path& library) {
    if (fault.kind == FaultKind::NotLoaded && !grading.program.oversized) {
        throw GraderError("error.not_loaded", {{"reason", fault.text}});
    }
    const auto& items = grading.program.unit.items;
    const auto helper = static_cast<std::size_t>(fault.detail);
    if (fault.kind == FaultKind::BrokenHelper && helper < items.size() &&
        items[helper].is_broken()) {
        Finding finding =
            grading.finding_at(items[helper], items[helper].error_line, kinds::compile_error,
                               {"compile_error.helper", {{"name", items[helper].name}}});
        finding.details.push_back(items[helper].error);
        finding.key = "broken " + items[helper].name;
        return finding;
    }
    std::optional<SourcePlace> place;
    if (const auto mark = read_item_mark(fault.text)) place = SourcePlace{mark->item, fault.line};
    if (!place && fault.address != 0)
        place = locate_address(
            grading.site.compiler,
            library == grading.program.whole_program ? Variant::Program : Variant::Functions,
            library, fault.address);
    const auto [kind, key] = fault_names(fault.kind);
    Message message{key, {{"index", fault.detail}}};
    if (place && place->item < items.size())
        return grading.finding_at(items[place->item], place->line, kind, message);
    return finding_by_clue(grading, definition, fault.is_timeout() ? Clue::Loop : Clue::None, kind,
                           message);
}

std::vector<Finding> explain_faults(const GradingContext& grading, const Attempt& attempt,
                                    const TopLevelItem& definition) {
    std::vector<Finding> findings;
    const Function& function = *attempt.book().function;
    const std::vector<FaultedCase> cases = faulted_cases(attempt);
    std::set<FaultKind> told;
    for (const FaultedCase& one : cases) {
        // Which of the limits stops a loop first depends on the machine.
        const FaultKind kind =
            one.fault->kind == FaultKind::TooMuchTime ? FaultKind::TooManySteps : one.fault->kind;
        if (!told.insert(kind).second) continue;
        Finding finding = fault_finding(grading, *one.fault, definition, attempt.setting().library);
        // One bad index trips one check or the other, by the size of the array.
        const auto is_the_same = [&](const Finding& other) {
            return std::tie(other.kind, other.file, other.line) ==
                   std::tie(finding.kind, finding.file, finding.line);
        };
        if (finding.kind == kinds::memory_error && std::ranges::any_of(findings, is_the_same))
            continue;
        attach_call(findings.emplace_back(std::move(finding)), function, *one.call);
    }
    const bool only_off_canvas = std::ranges::all_of(cases, [&](const FaultedCase& one) {
        return one.fault->is_memory_error() && goes_off_canvas(function, *one.call, *one.expected);
    });
    if (cases.empty() || !only_off_canvas || attempt.is_idle() ||
        !grading.symbols.reach(function.name()).contains("canvas"))
        return findings;
    Finding unclipped = findings.back();
    unclipped.key = findings.back().key = "off the canvas in " + function.name();
    unclipped.kind = kinds::not_clipped;
    unclipped.message = {"hint.unchecked_bounds"};
    findings.push_back(std::move(unclipped));
    return findings;
}

}  // namespace dessin
