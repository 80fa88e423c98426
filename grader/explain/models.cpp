#include "explain/models.h"

#include "prepare/method.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

/// Whether the function, or one that it calls, has the construct that the model blames.
bool is_borne_out(const Mistake& mistake, const SymbolTable& symbols, const std::string& function) {
    if (mistake.hint == "canvas_indices")
        return symbols.reach(function, {"put_pixel"}).contains("canvas");
    if (mistake.clue != Clue::Division) return true;
    return std::ranges::any_of(
        symbols.reached_code(function, {"put_pixel"}), [](const TopLevelItem* item) {
            return std::ranges::any_of(
                all_words(*item), [](const Token& word) { return word.text.starts_with('/'); });
        });
}

void reorder(Case& call, const Fit& fit) {
    const std::vector<Value> passed = call.arguments;
    for (std::size_t i = 0; i < fit.reordering.size(); ++i)
        call.arguments[i] = passed[fit.reordering[i]];
}

}  // namespace

Mistakes mistakes_to_try(const SymbolTable& symbols, const Function& function, const Fit& fit) {
    Mistakes mistakes = function.mistakes;
    std::erase_if(mistakes,
                  [&](const Mistake& one) { return !is_borne_out(one, symbols, function.name()); });
    const bool has_reals =
        find_floating_point(symbols, function.name(), {}, {"put_pixel"}).has_value();
    for (Mistake& mistake : mistakes) {
        if (!has_reals && mistake.kind == kinds::truncated) mistake.hint = "one_sided";
    }
    if (function.any_ink_will_do) mistakes.push_back(in_another_colour());
    if (fit.reordering.empty()) return mistakes;
    std::erase_if(mistakes, [](const Mistake& one) {
        return one.kind == kinds::argument_order || one.kind == kinds::axes_swapped;
    });
    mistakes.push_back(
        with_arguments(kinds::argument_order, [=](Case& call) { reorder(call, fit); }));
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
