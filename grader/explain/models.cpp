#include "explain/models.h"

#include "explain/clues.h"

namespace dessin {
namespace {

void reorder(Case& call, const Fit& fit) {
    const std::vector<Value> passed = call.arguments;
    for (std::size_t i = 0; i < fit.reordering.size(); ++i)
        call.arguments[i] = passed[fit.reordering[i]];
}

}  // namespace

Mistakes mistakes_to_try(const Survey& survey, const Function& function, const Fit& fit) {
    Mistakes mistakes = function.mistakes;
    std::erase_if(mistakes,
                  [&](const Mistake& one) { return !may_hold(survey, function.name(), one.clue); });
    for (Mistake& mistake : mistakes) {
        if (function.integers_only && mistake.code == "truncated") mistake.hint = "one_sided";
    }
    if (function.any_ink_will_do) mistakes.push_back(in_another_colour());
    if (fit.reordering.empty()) return mistakes;
    std::erase_if(mistakes, [](const Mistake& one) {
        return one.code == "argument_order" || one.code == "axes_swapped";
    });
    mistakes.push_back(with_arguments("argument_order", [=](Case& call) { reorder(call, fit); }));
    mistakes.back().of_signature = true;
    return mistakes;
}

void prepare_reordered(const Casebook& book, const Fit& fit) {
    Families families = book.families;
    for (Family& one : families) {
        for (Case& call : one.cases) reorder(call, fit);
    }
    book.function->solved->prepare(families, false);
}

}  // namespace dessin
