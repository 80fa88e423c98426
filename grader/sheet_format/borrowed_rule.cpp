#include "sheet_format/borrowed_rule.h"

namespace dessin {
namespace {

Case without_ink(Case call) {
    call.arguments.pop_back();
    return call;
}

}  // namespace

bool has_types_of(const Signature& signature, const Function& model) {
    return signature.result == model.signature.result && !model.prints &&
           !model.is_whole_program() &&
           std::ranges::equal(signature.parameters, model.signature.parameters, {},
                              &Parameter::type, &Parameter::type);
}

Function in_one_ink(Function model, const Rgb& ink) {
    const auto inked = [=](Case call) {
        call.arguments.emplace_back(ink);
        return call;
    };
    model.signature.parameters.pop_back();
    model.any_ink_will_do = false;
    model.families = [usual = model.families](CaseMaker& maker) {
        Families families = usual(maker);
        for (Family& one : families)
            std::ranges::transform(one.cases, one.cases.begin(), without_ink);
        return families;
    };
    model.rule = [=, rule = model.rule](const Case& call) { return rule(inked(call)); };
    if (model.ideal)
        model.ideal = [=, ideal = model.ideal](const Case& call) { return ideal(inked(call)); };
    for (Mistake& mistake : model.mistakes) {
        mistake.model = [=, usual = mistake.model](const Case& call, const Rule& inner) {
            return usual(inked(call), [&](const Case& other) { return inner(without_ink(other)); });
        };
    }
    return model;
}

Function with_rule_of(const Function& model, Signature signature, const Entry& exercise) {
    Function function = model;
    if (const Entry ink = exercise["ink"]) {
        const std::vector<Entry> levels = ink.items();
        if (levels.size() != 3 || !model.any_ink_will_do) ink.reject("ink");
        const auto level = [&](std::size_t k) {
            return static_cast<int>(levels[k].number(0, 255));
        };
        function = in_one_ink(model, {level(0), level(1), level(2)});
    }
    if (!has_types_of(signature, function))
        exercise["rule"].reject("rule_types", model.signature.text);
    for (const char* key :
         {"roles", "lengths", "tolerance", "sizes", "channels", "values", "open_ties"}) {
        if (exercise[key]) exercise[key].reject("with_rule");
    }
    for (std::size_t i = 0; i < signature.parameters.size(); ++i)
        signature.parameters[i].output = model.signature.parameters[i].output;
    if (signature.name != model.name()) function.task = {"task_unwritten"};
    function.signature = std::move(signature);
    function.integers_only = false;
    function.forbidden_calls.clear();
    return function;
}

}  // namespace dessin
