#include "explain/description.h"

#include "compile/library.h"
#include "explain/clues.h"
#include "explain/compiler_words.h"
#include "explain/evidence.h"
#include "explain/sides.h"
#include "explain/symptoms.h"
#include "sheets/reference_call.h"
#include "support/text.h"

namespace dessin {

void Describer::show(Finding& finding, const Trial& trial) const {
    // Where the mends change the result, the student's own would show another mistake.
    const auto is_unchanged = [&](const Trial& one) {
        const auto mended = std::ranges::find(attempt.trials(), one.call, &Trial::call);
        return mended != attempt.trials().end() && mended->effect->looks_like(*one.effect);
    };
    const Trial* own = examples.smallest(
        [&](const Trial& one) { return one.call == trial.call && is_unchanged(one); });
    if (own == nullptr && &trial == diagnosis.unexplained) own = examples.smallest(is_unchanged);
    if (own != nullptr) examples.show(finding, *own);
}

void Describer::point_at_allocation(Finding& leak) const {
    const Trial* trial =
        examples.smallest([&](const Trial& one) { return one.call == leak.failing_case; });
    const auto place = trial == nullptr || trial->effect->leak_address == 0
                           ? std::nullopt
                           : locate_address(grading.site.compiler, Variant::Functions,
                                            grading.program.functions, trial->effect->leak_address);
    if (!place || place->item >= grading.program.unit.items.size()) return;
    move_to(leak, grading.place_of(grading.program.unit.items[place->item], place->line));
    leak.message = {"hint.leak.here"};
}

Finding Describer::model(const NamedMistake& named) const {
    const Mistake& mistake = *named.mistake;
    const Message message{mistake.hint_key(),
                          {{"signature", attempt.book().function->signature.text}}};
    Finding finding =
        mistake.of_signature
            ? grading.finding_at(definition, definition.first_line(), mistake.kind, message)
            : finding_by_clue(grading, definition, mistake.clue, mistake.kind, message);
    show(finding, *named.example);
    return finding;
}

Finding Describer::idleness(const Trial& wrong) const {
    const Function& function = *attempt.book().function;
    const bool gives = !wrong.effect->results.empty();
    if (!function.prints && !function.signature.is_program() &&
        attempt.observation().printed_anything)
        return finding_by_clue(grading, definition, Clue::Print, kinds::printed_instead,
                               {"hint.printed_instead"});
    const auto reached = grading.symbols.reach(function.name());
    const bool cannot_draw = !function.signature.driver.screen && !reached.contains("put_pixel") &&
                             (!reached.contains("canvas") || reached.contains("get_pixel"));
    return grading.finding_in(
        definition, kinds::no_effect,
        {function.prints ? "hint.nothing_printed"
         : gives &&
                 wrong.effect->results ==
                     no_effect(function.signature, *wrong.call, 0, *wrong.effect).results &&
                 function.signature.is_typed() && function.signature.returned->is_void()
             ? "hint.nothing_changed"
         : gives       ? "hint.same_result"
         : cannot_draw ? "hint.never_draws"
                       : "hint.no_effect"});
}

std::vector<Finding> Describer::describe(bool is_near) const {
    std::vector<Finding> findings;
    for (const NamedMistake& named : diagnosis.mistakes) findings.push_back(model(named));
    if (diagnosis.unexplained != nullptr) {
        const Symptom symptom = find_symptom(attempt).value_or(
            is_near && !attempt.book().function->signature.has_image()
                ? Symptom{kinds::within_a_pixel, describe_near_shape(attempt)}
                : Symptom{kinds::mismatch, {"hint.mismatch"}});
        show(findings.emplace_back(grading.finding_in(definition, symptom.kind, symptom.message)),
             *diagnosis.unexplained);
        if (symptom.kind == kinds::leak) point_at_allocation(findings.back());
    }
    const Trial* wrong = examples.smallest([](const Trial& one) { return !one.right_output; });
    // A call that did not return may well have done something.
    if (attempt.is_idle() && !attempt.has_fault() && wrong != nullptr)
        show(findings.emplace_back(idleness(*wrong)), *wrong);
    return findings;
}

void Describer::point_at_suspect(std::vector<Finding>& findings) const {
    if (findings.empty()) return;
    Finding& first = findings.front();
    if (first.kind == kinds::printed_instead || has_trait(first.kind, untidy)) return;
    auto warning = warning_finding(grading, definition);
    const std::string key = warning ? warning->message.key : "";
    const bool matters =
        key == "hint.warning.unused"
            ? !attempt.is_idle() && !attempt.has_fault() && definition.name != "main"
        : key == "hint.warning.no_return" ? !attempt.is_idle() || !attempt.has_fault()
                                          : key != "hint.warning.test" || !attempt.has_fault();
    if (warning && matters && !first.replay) {
        // A warning has no failing call of its own.
        take_example(*warning, first);
        if (first.kind == kinds::mismatch) findings.erase(findings.begin());
        findings.insert(findings.begin(), std::move(*warning));
        return;
    }
    std::vector<const TopLevelItem*> own{&definition};
    for (const std::string& name : grading.own_helpers(definition.name))
        own.push_back(grading.symbols.function(name));
    for (const TopLevelItem* item : own) {
        const int line = attempt.has_fault() ? 0 : line_of_empty_statement(*item);
        if (line == 0) continue;
        move_to(first, grading.place_of(*item, line));
        first.details.push_back({"detail.empty_statement"});
        return;
    }
}

}  // namespace dessin
