#include "judge/method_rules.h"

#include "prepare/method.h"

namespace dessin {
namespace {

/// Floating point in the function or its own helpers. An earlier exercise answers for itself.
std::optional<Site> find_own_floating_point(const Examination& exam, const Function& function,
                                            const std::vector<std::string>& helpers) {
    std::set<std::string> forbidden = function.forbidden_calls;
    std::set<std::string> trusted(helpers.begin(), helpers.end());
    for (const Function& given : exam.sheet.given) trusted.insert(given.name());
    for (const Signature& signature : exam.sheet.signatures()) {
        const auto& parameters = signature.parameters;
        if (std::ranges::find(parameters, Type::Real, &Parameter::type) != parameters.end())
            forbidden.insert(signature.name);
    }
    return find_floating_point(exam.survey, function.name(), forbidden, trusted);
}

Finding floating_point_finding(const Examination& exam, const Site& site) {
    const bool is_call = exam.sheet.find(site.token.text) != nullptr;
    return exam.finding_at(
        *site.chunk, site.token.line, "floating_point",
        {is_call ? "floating_point.call" : "floating_point", {{"word", site.token.text}}});
}

}  // namespace

std::optional<Finding> broken_method_rule(const Examination& exam, const Function& function,
                                          const std::vector<std::string>& helpers) {
    if (const auto site = function.integers_only ? find_own_floating_point(exam, function, helpers)
                                                 : std::nullopt)
        return floating_point_finding(exam, *site);
    std::set<std::string> names =
        exam.survey.reach(function.name(), {helpers.begin(), helpers.end()});
    for (const std::string& helper : helpers) names.erase(helper);
    names.insert(function.name());
    for (const std::string& name : names) {
        const Chunk* chunk = exam.survey.definition(name);
        if (chunk == nullptr || function.forbidden_calls.contains(name)) continue;
        for (const Token& word : exam.survey.mentions(*chunk)) {
            if (function.forbidden_calls.contains(word.text))
                return exam.finding_at(*chunk, word.line, "forbidden_call",
                                       {"forbidden_call", {{"word", word.text}}});
        }
    }
    return std::nullopt;
}

}  // namespace dessin
