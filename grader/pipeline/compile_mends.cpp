#include "pipeline/compile_mends.h"

#include "compile/fixes.h"
#include "explain/edits/mends.h"
#include "explain/evidence.h"
#include "pipeline/assess.h"

namespace dessin {
namespace {

constexpr int most_fixes_of_a_function = 3;

bool is_needed(const Examination& exam, const Chunk& chunk) {
    return chunk.is_function() && chunk.is_broken() && exam.survey.function(chunk.name) == &chunk &&
           (exam.sheet.find(chunk.name) != nullptr || exam.survey.uses(chunk.name));
}

Cause cause_of(const Examination& exam, const Chunk& chunk, const Fix& fix) {
    Cause cause{compile_finding(exam, chunk),
                Toll::NearMiss,
                fix.splices,
                mends_of(fix.splices, exam.program.unit),
                0,
                chunk.name};
    move_to(cause.finding, exam.finding_at(chunk, fix.line, "", {}));
    cause.finding.key = "compile " + fix.kind;
    cause.finding.details.push_back({"detail.graded_mended"});
    return cause;
}

}  // namespace

Compiled mend_compile_errors(const Examination& exam) {
    Compiled compiled;
    const Examination* latest = &exam;
    for (int round = 0; round < most_fixes_of_a_function && !exam.program.accepted; ++round) {
        Splices splices;
        Causes causes;
        for (const Chunk& chunk : latest->program.unit.chunks) {
            const auto fix = is_needed(*latest, chunk) ? likely_fix(chunk, latest->index_of(chunk),
                                                                    latest->survey, latest->callees)
                                                       : std::nullopt;
            if (!fix) continue;
            std::ranges::copy(fix->splices, std::back_inserter(splices));
            if (std::ranges::count(compiled.causes, chunk.name, &Cause::holder) == 0)
                causes.push_back(cause_of(*latest, chunk, *fix));
        }
        auto revision = splices.empty() ? nullptr : revise(*latest, splices, true);
        if (!revision) break;
        latest = &compiled.revisions.emplace_back(std::move(revision))->exam();
        std::ranges::move(causes, std::back_inserter(compiled.causes));
    }
    std::erase_if(compiled.causes, [&](const Cause& one) {
        return latest->survey.function(one.holder)->is_broken();
    });
    if (compiled.causes.empty()) compiled.revisions.clear();
    return compiled;
}

}  // namespace dessin
