// Ties an exercise to the solutions that give its right answers.

#include "sheet_format/exercise.h"
#include "sheets/call_text.h"
#include "sheets/reference_call.h"

namespace dessin {
namespace {

Tolerance tolerance_for(const Signature& signature, const Case& call, double levels) {
    Tolerance tolerance{levels};
    if (!signature.is_typed()) return tolerance;
    const auto has_floats = [](const std::optional<Form>& form) {
        return std::ranges::count(form->leaves, Scalar{Scalar::Kind::Real, 4}, &Leaf::scalar) > 0;
    };
    if (has_floats(signature.returned) ||
        std::ranges::any_of(signature.parameters, has_floats, &Parameter::form))
        tolerance.relative = 1e-4;
    for (const Yield& yield : yields_of(signature, call)) {
        if (yield.start < yield.first) tolerance.exact.insert({yield.start, yield.start + 1});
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
        std::nullopt};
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
            like(effects, call, likeness, tolerance_for(signature, call, tolerance));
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
