// Ties an exercise to the solutions that give its right answers.

#include "sheet_format/exercise.h"
#include "sheets/call_text.h"
#include "sheets/reference_call.h"

namespace dessin {
namespace {

Tolerance tolerance_for(const Signature& signature, const Effect& effect, double levels) {
    Tolerance tolerance{levels};
    if (!signature.is_typed()) return tolerance;
    const auto has_floats = [](const std::optional<Form>& form) {
        return std::ranges::count(form->leaves, Scalar{Scalar::Kind::Real, 4}, &Leaf::scalar) > 0;
    };
    if (has_floats(signature.returned) ||
        std::ranges::any_of(signature.parameters, has_floats, &Parameter::form))
        tolerance.relative = 1e-4;
    tolerance.checks_tidiness = signature.driver.words.contains("dessin_check_memory") ||
                                signature.driver.words.contains("dessin_report_file");
    // Beside an image, a number is a status or a count.
    const bool has_statuses =
        !signature.driver.text.empty() && (effect.yields.size() > 1 || signature.driver.screen);
    for (const Yield& yield : effect.yields) {
        const bool is_a_status = has_statuses && yield.kind == Yield::Kind::Number;
        for (std::size_t i = yield.start; i < (is_a_status ? yield.end : yield.first); ++i)
            tolerance.exact.insert(i);
    }
    return tolerance;
}

}  // namespace

Function with_solutions(Exercise exercise, const std::vector<Solution*>& all) {
    Function function = std::move(exercise.function);
    const Signature signature = function.signature;
    const std::vector<Solution*> solutions = exercise.likeness ? all : std::vector{all[0]};
    function.solved = Solved{
        [=](const Families& families, bool strictly) {
            for (Solution* one : solutions) one->run(signature, families, strictly);
        },
        [=](const Case& call) {
            if (auto effect = solutions[0]->effect_of(signature, call)) return *effect;
            throw GraderError("error.solution.call",
                              {{"path", solutions[0]->name}, {"call", call_text(signature, call)}});
        },
        std::nullopt, [=](const Case& call) { return solutions[0]->flaw_on(signature, call); }};
    if (std::ranges::any_of(
            solutions, [&](const Solution* one) { return one->sized.contains(signature.name); }))
        function.solved->only_size = solutions[0]->ground.size;
    if (!exercise.likeness) return function;
    function.rule = [=, domain = *exercise.domain, likeness = *exercise.likeness,
                     tolerance = exercise.tolerance](const Case& call) {
        std::vector<Effect> effects;
        for (Solution* one : solutions) {
            if (auto effect = one->effect_of(signature, call))
                effects.push_back(std::move(*effect));
        }
        // Only a model of a mistake can make a call on which every solution fails. That model must
        // then match no answer.
        if (effects.empty())
            return Expectation{.further = [](const Drawing&, Difference& difference) {
                difference.note = Message();
            }};
        Expectation expected =
            like(effects, call, likeness, tolerance_for(signature, effects[0], tolerance));
        // What is drawn off the canvas cannot be seen; this pixel stands for it.
        const auto is_on_edge = [&](const Change& change) {
            return call.size().is_edge(change.point());
        };
        if (std::ranges::any_of(effects[0].changes, is_on_edge) && domain.reaches_outside(call))
            expected.require({-1, -1}, expected.pixels[0].shade);
        return expected;
    };
    return function;
}

}  // namespace dessin
