#include "author_commands/draft.h"

#include "author_commands/listing.h"
#include "author_commands/rounding.h"
#include "author_commands/trial.h"
#include "author_commands/tuning.h"
#include "catalogue/catalogue.h"
#include "judge/compare.h"
#include "prepare/includes.h"
#include "sheet_format/borrowed_rule.h"
#include "sheet_format/exercise.h"
#include "sheet_format/obstacles.h"
#include "sheet_format/sheet_folder.h"
#include "sheet_format/typed_prototype.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string argument_of(const Message& message, std::string_view name) {
    const auto found = std::ranges::find(message.arguments, name, &Message::Argument::name);
    return found == message.arguments.end() ? "" : found->value;
}

bool meets_rule_of(const Function& function, const Function& model) {
    if (!has_types_of(function.signature, model)) return false;
    try {
        for (const Family& one : make_families(model, grading_size, default_seed)) {
            if (one.open) continue;
            function.solved->prepare({one}, false);
            for (const Case& call : one.cases) {
                const Effect effect = function.solved->effect(call);
                const Expectation expected = model.rule(call);
                if (effect.results.size() < expected.results.size() ||
                    !compare(expected, call, effect).none())
                    return false;
            }
        }
        return true;
    } catch (const GraderError&) {
        return false;
    }
}

/// The colour of all that it draws in a first call, if it has none among its parameters.
std::optional<Rgb> only_ink_of(const Function& function) {
    const auto& parameters = function.signature.parameters;
    if (parameters.size() < 3 ||
        std::ranges::count(parameters, Type::Int, &Parameter::type) < std::ssize(parameters))
        return std::nullopt;
    try {
        const Effect effect = function.solved->effect(
            CaseMaker(grading_size, 0).call(std::vector<Value>(parameters.size(), 5)));
        return effect.changes.empty() ? std::nullopt : std::optional(effect.changes[0].colour());
    } catch (const GraderError&) {
        return std::nullopt;
    }
}

/// A built-in rule accepts every right answer, where the solution is only one of them.
void find_built_in_rule(DraftExercise& exercise, const Function& function) {
    const std::optional<Rgb> ink = only_ink_of(function);
    for (const bool same_name : {true, false}) {
        for (const Sheet& other : built_in_sheets()) {
            for (const Function& model : other.functions) {
                if ((model.name() == function.name()) != same_name ||
                    (ink && !model.any_ink_will_do) ||
                    !meets_rule_of(function, ink ? in_one_ink(model, *ink) : model))
                    continue;
                exercise.rule = model.name();
                exercise.ink = ink;
                return;
            }
        }
    }
}

/// Ours stands for the teacher's if it does the same, with y up or down. Any other is given as it
/// is.
void keep_put_pixel(Draft& draft, const Submission& solution, const SymbolTable& symbols) {
    const TopLevelItem* own = symbols.function("put_pixel");
    if (own == nullptr || draft.plane == Plane::None) return;
    Draft with_own = draft;
    with_own.exercises.insert(with_own.exercises.begin(), draft_exercise(*own, symbols, true));
    with_own.exercises[0].guesses[0] = {Role::X};
    with_own.exercises[0].guesses[1] = {Role::Y};
    try {
        const Function& function = load_draft(with_own, solution).given.front();
        const auto puts_it_at = [&](Point p, int row) {
            const Effect effect =
                function.solved->effect(CaseMaker(grading_size, 0).call({p.x, p.y, Rgb{1, 2, 3}}));
            return effect.changes.size() == 1 && effect.changes[0].point() == Point{p.x, row} &&
                   effect.changes[0].colour() == Rgb{1, 2, 3};
        };
        if (!function.depends_on_size()) return draft.notes.push_back({"draft.pixel_replaced"});
        if (puts_it_at({3, 5}, 5) && puts_it_at({40, 30}, 30)) return;
        if (puts_it_at({3, 5}, grading_size.height - 6) &&
            puts_it_at({40, 30}, grading_size.height - 31)) {
            draft.plane = Plane::Downward;
            draft.notes.push_back({"draft.y_down"});
        } else {
            draft = with_own;
            draft.notes.push_back({"draft.own_pixel"});
        }
    } catch (const Error&) {
        draft.notes.push_back({"draft.pixel_replaced"});
    }
}

/// False if only the author can mend it.
bool mend(Draft& draft, const Message& problem, const SymbolTable& symbols) {
    const std::string name = argument_of(problem, "name");
    const auto exercise = std::ranges::find(
        draft.exercises, name, [](const DraftExercise& one) { return one.signature.name; });
    if (exercise == draft.exercises.end()) return false;
    const std::string family = argument_of(problem, "family_name");
    if (problem.key == "error.solution.changes") {
        const auto& parameters = exercise->signature.parameters;
        Guess& guess = exercise->guesses.at(static_cast<std::size_t>(
            std::ranges::find(parameters, argument_of(problem, "parameter"), &Parameter::name) -
            parameters.begin()));
        return exercise->rule.empty() && std::exchange(guess.role, Role::Changed) != Role::Changed;
    }
    if (problem.key == "error.solution.idle") {
        // Within one, 0 would do for a yes.
        if (std::exchange(exercise->rounds, false)) return true;
        draft.notes.push_back(
            {prints_something(symbols, name) ? "draft.prints" : "draft.idle", {{"name", name}}});
        draft.exercises.erase(exercise);
        return true;
    }
    if (problem.key == "error.solution.grows") {
        draft.notes.push_back({"draft.grows", {{"name", name}}});
        draft.exercises.erase(exercise);
        return true;
    }
    if (!is_one_of(family, {"single_point", "straight", "zero_radius", "flat", "zero_spokes",
                            "one_pixel", "one_row", "one_column"}) ||
        std::ranges::count(exercise->skipped, family) > 0)
        return false;
    exercise->skipped.push_back(family);
    draft.notes.push_back(
        {"draft.skipped",
         {{"name", name}, {"family", family}, {"call", argument_of(problem, "call")}}});
    return true;
}

/// Until it is usable, or has a problem, or no exercise. Gives whether it is usable.
bool settle(Draft& draft, const Submission& solution, const SymbolTable& symbols) {
    while (std::ranges::any_of(draft.exercises, [&](const DraftExercise& one) {
        return draft.plane == Plane::None || one.signature.name != "put_pixel";
    })) {
        try {
            require_usable(default_rubric(load_draft(draft, solution)));
            return true;
        } catch (const GraderError& error) {
            if (!error.message().key.starts_with("error.solution.")) throw;
            if (mend(draft, error.message(), symbols)) continue;
            draft.problem = error.message();
            return false;
        }
    }
    draft.exercises.clear();
    return false;
}

}  // namespace

const Sheet& load_draft(const Draft& draft, const Submission& solution) {
    const auto read = [&](const std::string& name) -> std::optional<std::string> {
        if (name == sheet_file) return write_draft(draft, Wording(Language::English));
        const auto file = std::ranges::find(solution.sources, name, &SubmittedFile::path);
        return file == solution.sources.end() ? std::nullopt : std::optional(file->content);
    };
    // Cases are kept by their function's address.
    return *new Sheet(read_sheet_folder(
        {sheet_file, read, [&](const std::string&) { return solution; }}, built_in_sheets()));
}

Draft draft_sheet(const std::string& name, const Submission& solution, std::size_t mutants) {
    Draft draft{name, solution.chosen, {}, {}, {}};
    const Unit unit = assemble_units(solution, {}).at(0);
    const SymbolTable symbols(unit.items);
    list_exercises(unit, draft);
    if (draft.exercises.empty()) {
        // Its types were then unknown, and so refused.
        if (const std::string header = missing_header(unit.items); !header.empty())
            throw InputError("error.draft.header", {{"path", solution.chosen}, {"name", header}});
        return draft;
    }
    keep_put_pixel(draft, solution, symbols);
    const Sheet& plain = load_draft(draft, solution);
    plain.materials.library();
    for (DraftExercise& exercise : draft.exercises) {
        const Function* function = plain.find(exercise.signature.name);
        if (function != nullptr && draft.plane != Plane::None)
            find_built_in_rule(exercise, *function);
    }
    Draft wider = draft;
    reach_branches(wider, solution);
    if (settle(wider, solution, symbols)) {
        draft = wider;
    } else if (!settle(draft, solution, symbols)) {
        return draft;
    }
    const Sheet& tuned = load_draft(draft, solution);
    for (DraftExercise& exercise : draft.exercises) {
        const Function* function = tuned.find(exercise.signature.name);
        exercise.rounds = exercise.rounds && function != nullptr && !only_moves_levels(*function);
    }
    if (mutants > 0) kill_mutants(draft, solution, mutants);
    return draft;
}

}  // namespace dessin
