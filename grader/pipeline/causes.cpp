#include "pipeline/causes.h"

#include "judge/method_rules.h"
#include "support/text.h"

namespace dessin {
namespace {

/// If one model gives every failure of all these functions, they have one mistake.
void join_same_model(const std::string& suspect, Assessments& assessments,
                     const std::vector<std::string>& names) {
    const auto words_of = [&](const std::string& name) {
        const Assessment& one = *find_assessment(assessments, name);
        return one.modelled ? one.report.findings[0].message.key : name;
    };
    if (names.size() < 2 || !std::ranges::all_of(names, [&](const std::string& name) {
            return words_of(name) == words_of(names[0]);
        }))
        return;
    for (const std::string& name : names) {
        Assessment& one = *find_assessment(assessments, name);
        Finding& finding = one.report.findings[0];
        finding.key = code_of(finding.kind) + " through " + suspect;
        one.remedies = {{finding, one.modelled.value_or(Penalty::Mistake)}};
        one.is_repaired = true;
    }
}

}  // namespace

std::vector<std::string> users_of(const GradingContext& grading, const Assessments& assessments,
                                  const std::string& name) {
    std::vector<std::string> users;
    for (const Assessment& one : assessments) {
        if (grading.sheet.find(one.name()) != nullptr && one.report.status != Status::Missing &&
            (one.name() == name || grading.symbols.reach(one.name()).contains(name)))
            users.push_back(one.name());
    }
    // An exercise answers for its own lines, and `main` only for what nothing else uses.
    std::ranges::stable_sort(users, {}, [&](const std::string& user) {
        return user == name ? 0 : user == "main" ? 2 : 1;
    });
    return users;
}

Causes causes_in_the_text(const GradingContext& grading, const Assessments& assessments) {
    Causes causes;
    for (const Assessment& one : assessments) {
        const Function& function = *one.report.function;
        if (function.is_whole_program() || (one.report.families.empty() && !one.report.unverified))
            continue;
        if (auto cause = real_method(grading, function)) causes.push_back(std::move(*cause));
        const auto adopted = grading.program.unit.adopted.find(function.name());
        if (adopted == grading.program.unit.adopted.end()) continue;
        const TopLevelItem& definition = *grading.symbols.function(function.name());
        const std::string& key = adopted->second.key;
        causes.push_back({.finding = grading.finding_at(definition, definition.first_line(),
                                                        kind_told_by(key), adopted->second),
                          .penalty = Penalty::NearMiss,
                          .holder = function.name(),
                          .functions = {function.name()}});
    }
    return causes;
}

void weigh_common_suspects(const GradingContext& grading, Assessments& assessments) {
    std::set<std::vector<std::string>> told;
    for (const std::string& suspect : leads_from(grading, assessments).suspects) {
        std::vector<std::string> names = users_of(grading, assessments, suspect);
        std::erase_if(names, [&](const std::string& name) {
            return find_assessment(assessments, name)->failed_cases == 0;
        });
        join_same_model(suspect, assessments, names);
        std::erase_if(names, [&](const std::string& name) {
            return find_assessment(assessments, name)->is_repaired;
        });
        const TopLevelItem& helper = *grading.symbols.definition(suspect);
        if (names.size() < 2 || helper.is_broken() ||
            grading.program.resizing.names.contains(suspect) || !told.insert(names).second)
            continue;
        find_assessment(assessments, names[0])
            ->remarks.push_back(
                {{"common_suspect", {{"names", join(names, ", ")}, {"name", suspect}}},
                 grading.program.unit.path_of(helper),
                 helper.first_line()});
    }
}

}  // namespace dessin
