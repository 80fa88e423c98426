#include "judge/method_rules.h"

#include "prepare/method.h"

namespace dessin {
namespace {

std::optional<Site> find_own_floating_point(const GradingContext& grading, const Function& function,
                                            std::set<std::string> trusted) {
    for (const std::string& helper : grading.earlier_helpers(function)) trusted.insert(helper);
    for (const Function& given : grading.sheet.given) trusted.insert(given.name());
    std::set<std::string> of_reals;
    for (const Signature& signature : grading.site.sheet) {
        if (std::ranges::count(signature.parameters, Type::Real, &Parameter::type) > 0)
            of_reals.insert(signature.name);
    }
    return find_floating_point(grading.symbols, function.name(), of_reals, trusted);
}

}  // namespace

std::optional<Finding> forbidden_call(const GradingContext& grading, const Function& function) {
    const std::vector<std::string> helpers = grading.earlier_helpers(function);
    std::set<std::string> names =
        grading.symbols.reach(function.name(), {helpers.begin(), helpers.end()});
    for (const std::string& helper : helpers) names.erase(helper);
    names.insert(function.name());
    for (const std::string& name : names) {
        const TopLevelItem* item = grading.symbols.definition(name);
        if (item == nullptr || function.forbidden_calls.contains(name)) continue;
        for (const Token& word : grading.symbols.mentions(*item)) {
            if (!function.forbidden_calls.contains(word.text)) continue;
            return grading.finding_at(
                *item, word.line,
                function.integers_only ? kinds::floating_point : kinds::forbidden_call,
                {function.integers_only ? "floating_point.call" : "forbidden_call",
                 {{"word", word.text}}});
        }
    }
    return std::nullopt;
}

std::optional<Cause> real_method(const GradingContext& grading, const Function& function) {
    const auto any =
        function.integers_only ? find_own_floating_point(grading, function, {}) : std::nullopt;
    if (!any) return std::nullopt;
    // Given only integers, these give a whole number, so using them is a mere slip.
    const auto grave = find_own_floating_point(grading, function,
                                               {"fabs", "fmin", "fmax", "fabsf", "fminf", "fmaxf",
                                                "pow", "copysign", "floor", "ceil", "round"});
    const Site& site = grave ? *grave : *any;
    const bool is_prescribed = grading.sheet.helpers.contains(site.item->name);
    Cause cause{grading.finding_at(*site.item, site.token.line, kinds::floating_point,
                                   {grave ? "floating_point" : "floating_point.slip",
                                    {{"word", site.token.text}}}),
                !grave          ? Penalty::Slip
                : is_prescribed ? Penalty::Mistake
                                : Penalty::Method};
    // Solving an exercise in floating point costs in each such exercise, even through one helper.
    cause.finding.key = "real " + (!grave          ? site.token.text
                                   : is_prescribed ? site.item->name
                                                   : function.name());
    cause.holder = site.item->name;
    cause.functions = {function.name()};
    return cause;
}

}  // namespace dessin
