#include "pipeline/compile_mends.h"

#include <cmath>

#include "compile/fixes.h"
#include "explain/edits/mends.h"
#include "explain/evidence.h"
#include "pipeline/assess.h"
#include "pipeline/causes.h"

namespace dessin {
namespace {

constexpr int most_fixes_of_a_function = 3;

bool is_needed(const GradingContext& grading, const TopLevelItem& item) {
    return item.is_function() && item.is_broken() && grading.symbols.function(item.name) == &item &&
           (grading.sheet.find(item.name) != nullptr || grading.symbols.uses(item.name));
}

Cause cause_of(const GradingContext& grading, const TopLevelItem& item, const Fix& fix) {
    Cause cause{compile_finding(grading, item),
                Penalty::NearMiss,
                fix.splices,
                mends_of(fix.splices, grading.program.unit),
                0,
                item.name};
    move_to(cause.finding, grading.place_of(item, fix.line));
    if (!fix.message.empty()) {
        cause.finding.message = {fix.message};
        cause.finding.details.clear();
    }
    cause.finding.key = "compile " + fix.kind;
    cause.finding.details.push_back(
        {fix.drops_a_statement ? "detail.graded_without" : "detail.graded_mended"});
    return cause;
}

Cause cause_of(const GradingContext& grading, const NearMiss& near_miss, const Shares& shares) {
    const Unit& unit = grading.program.unit;
    const std::string& key = near_miss.message.key;
    TopLevelItem place;
    place.file = static_cast<std::size_t>(
        std::ranges::find(unit.files, near_miss.file, &SubmittedFile::path) - unit.files.begin());
    Cause cause{
        .finding = grading.finding_at(place, near_miss.line, kind_told_by(key), near_miss.message),
        .penalty = Penalty::NearMiss,
        .holder = near_miss.holder};
    cause.finding.key = key;
    cause.finding.details.push_back({"detail.file_mended"});
    if (!near_miss.before.empty())
        cause.mends = {
            {near_miss.file, near_miss.line, near_miss.line, near_miss.before, near_miss.after}};
    if (cause.finding.kind != kinds::compile_error)
        cause.earned = {
            shares.near_miss,
            {"share.but_for_a_line", {{"percent", std::lround(shares.near_miss * 100)}}}};
    return cause;
}

}  // namespace

Compiled mend_compile_errors(const GradingContext& grading) {
    Compiled compiled;
    const GradingContext* latest = &grading;
    for (int round = 0; round < most_fixes_of_a_function && !grading.program.accepted; ++round) {
        Splices splices;
        Causes causes;
        for (const TopLevelItem& item : latest->program.unit.items) {
            const auto fix =
                is_needed(*latest, item)
                    ? likely_fix(item, latest->index_of(item), latest->symbols, latest->predeclared)
                    : std::nullopt;
            if (!fix) continue;
            std::ranges::copy(fix->splices, std::back_inserter(splices));
            const auto told = std::ranges::find(compiled.causes, item.name, &Cause::holder);
            if (told == compiled.causes.end()) {
                causes.push_back(cause_of(*latest, item, *fix));
            } else if (told->finding.line != fix->line) {
                told->finding.details.push_back({"detail.another_error", {{"line", fix->line}}});
            }
        }
        auto revision = splices.empty() ? nullptr : revise(*latest, splices, true);
        if (!revision) break;
        latest = &compiled.revisions.emplace_back(std::move(revision))->grading();
        std::ranges::move(causes, std::back_inserter(compiled.causes));
    }
    std::erase_if(compiled.causes, [&](const Cause& one) {
        return latest->symbols.function(one.holder)->is_broken();
    });
    if (compiled.causes.empty()) compiled.revisions.clear();
    return compiled;
}

Causes causes_of_near_misses(const GradingContext& grading, const Rubric& rubric,
                             Assessments& assessments) {
    Causes causes;
    for (const NearMiss& near_miss : grading.program.unit.near_misses) {
        Cause cause = cause_of(grading, near_miss, rubric.shares);
        cause.functions = users_of(grading, assessments, cause.holder);
        if (std::ranges::none_of(cause.functions, [&](const std::string& name) {
                return rubric.points.contains(name);
            })) {
            find_assessment(assessments, rubric.points.begin()->first)
                ->remarks.push_back({near_miss.message, near_miss.file, near_miss.line});
            continue;
        }
        // A function pays once for a slip that it has on several lines, or in both sizes.
        const auto same = std::ranges::find_if(causes, [&](const Cause& other) {
            return other.finding.key == cause.finding.key &&
                   other.functions[0] == cause.functions[0];
        });
        if (same == causes.end()) {
            causes.push_back(std::move(cause));
            continue;
        }
        auto& details = same->finding.details;
        details.insert(details.end() - 1,
                       {"detail.again", {{"line", near_miss.line}, {"name", cause.holder}}});
        std::ranges::move(cause.mends, std::back_inserter(same->mends));
    }
    return causes;
}

}  // namespace dessin
