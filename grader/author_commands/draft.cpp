#include "author_commands/draft.h"

#include "author_commands/trial.h"
#include "catalogue/catalogue.h"
#include "judge/compare.h"
#include "prepare/expansion.h"
#include "prepare/fit.h"
#include "sheet_format/exercise.h"
#include "sheet_format/prototype.h"
#include "sheet_format/sheet_folder.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

std::string argument_of(const Message& message, std::string_view name) {
    const auto found = std::ranges::find(message.arguments, name, &Message::Argument::name);
    return found == message.arguments.end() ? "" : found->value;
}

void list_exercises(const Unit& unit, Draft& draft) {
    const Survey survey(unit.chunks);
    // In the first lab, where `mix` is written, these two are exercises too.
    const bool is_a_sequel = survey.function("mix") == nullptr;
    for (const char* name : {"get_pixel", "mix_pixel"}) {
        const bool there = survey.uses(name) || survey.function(name) != nullptr ||
                           (survey.uses("mix_pixel") && survey.function("mix_pixel") == nullptr);
        if (there && (is_a_sequel || survey.function(name) == nullptr))
            draft.given.emplace_back(name);
    }
    if (draft.given == std::vector<std::string>{"mix_pixel"} && is_a_sequel)
        draft.given.insert(draft.given.begin(), "get_pixel");
    std::vector<const Chunk*> functions;
    for (const Chunk& chunk : unit.chunks) {
        if (chunk.is_function() && !is_one_of(chunk.name, {"main", "put_pixel", "print_canvas"}) &&
            std::ranges::count(draft.given, chunk.name) == 0 &&
            survey.function(chunk.name) == &chunk)
            functions.push_back(&chunk);
    }
    const auto is_static = [](const Chunk* chunk) { return chunk->tokens[0] == "static"; };
    for (const Chunk* chunk : functions) {
        const auto prototype = plain_prototype(chunk->head());
        if (is_static(chunk) && !std::ranges::all_of(functions, is_static)) {
            draft.notes.push_back({"draft.static", {{"name", chunk->name}}});
        } else if (!prototype) {
            draft.notes.push_back({"draft.types", {{"name", chunk->name}}});
        } else {
            const Function* known = built_in_function(built_in_sheets(), chunk->name);
            const bool is_known =
                known != nullptr && fit_of(*chunk, known->signature, survey).callable();
            const Signature signature =
                with_colours(parse_signature(*prototype), is_known ? &known->signature : nullptr);
            const std::vector<Guess> guesses = guess_roles(signature);
            draft.exercises.push_back(
                {signature, guesses, computes_colours(signature, guesses, survey)});
        }
    }
    const bool has_hidden_functions = hides_structure(unit.chunks);
    if (has_hidden_functions) draft.notes.push_back({"draft.macros"});
    // The squelette could not hold these.
    for (const Sheet& sheet : built_in_sheets()) {
        for (const Function& function : sheet.functions) {
            if (survey.calls(function.name()) && !survey.defines(function.name()) &&
                !function.prints && std::ranges::count(draft.given, function.name()) == 0)
                throw InputError(
                    has_hidden_functions ? "error.draft.hidden" : "error.draft.undefined",
                    {{"name", function.name()}, {"sheet", sheet.name}});
        }
    }
}

const Sheet& load(const Draft& draft, const Submission& solution) {
    const SheetFolder folder{sheet_file,
                             [&](const std::string& name) {
                                 return name == sheet_file ? std::optional(write_draft(
                                                                 draft, Wording(Language::English)))
                                                           : std::nullopt;
                             },
                             [&](const std::string&) { return solution; }};
    // Cases are kept by their function's address.
    return *new Sheet(read_sheet_folder(folder, built_in_sheets()));
}

bool meets_rule_of(const Function& function, const Function& model) {
    if (model.prints || model.is_whole_program() ||
        model.signature.result != function.signature.result ||
        !std::ranges::equal(model.signature.parameters, function.signature.parameters, {},
                            &Parameter::type, &Parameter::type))
        return false;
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

/// A built-in rule accepts every right answer, where the solution is only one of them.
void find_built_in_rules(Draft& draft, const Sheet& sheet) {
    for (DraftExercise& exercise : draft.exercises) {
        for (const bool same_name : {true, false}) {
            for (const Sheet& other : built_in_sheets()) {
                for (const Function& model : other.functions) {
                    if (exercise.rule.empty() &&
                        (model.name() == exercise.signature.name) == same_name &&
                        meets_rule_of(*sheet.find(exercise.signature.name), model))
                        exercise.rule = model.name();
                }
            }
        }
    }
}

/// False if only the author can mend it.
bool mend(Draft& draft, const Message& problem) {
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
        draft.notes.push_back({"draft.idle", {{"name", name}}});
        draft.exercises.erase(exercise);
        return true;
    }
    if (!is_one_of(family, {"single_point", "straight", "zero_radius", "flat", "zero_spokes"}) ||
        std::ranges::count(exercise->skipped, family) > 0)
        return false;
    exercise->skipped.push_back(family);
    draft.notes.push_back(
        {"draft.skipped",
         {{"name", name}, {"family", family}, {"call", argument_of(problem, "call")}}});
    return true;
}

}  // namespace

Draft draft_sheet(const std::string& name, const Submission& solution) {
    Draft draft{name, solution.chosen, {}, {}, {}};
    list_exercises(assemble_units(solution, {}).at(0), draft);
    if (!draft.exercises.empty()) {
        const Sheet& plain = load(draft, solution);
        plain.authored->library();
        find_built_in_rules(draft, plain);
    }
    while (!draft.exercises.empty()) {
        try {
            require_usable(default_rubric(load(draft, solution)));
            return draft;
        } catch (const GraderError& error) {
            if (!error.message().key.starts_with("error.solution.")) throw;
            if (mend(draft, error.message())) continue;
            draft.problem = error.message();
            return draft;
        }
    }
    throw InputError("error.draft.nothing", {{"path", solution.chosen}});
}

}  // namespace dessin
