#include "author_commands/listing.h"

#include "author_commands/rounding.h"
#include "catalogue/catalogue.h"
#include "prepare/expansion.h"
#include "prepare/fit.h"
#include "prepare/forms.h"
#include "sheet_format/exercise.h"
#include "sheet_format/obstacles.h"
#include "sheet_format/typed_prototype.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

bool starts_from_squelette(const Unit& unit, const Survey& survey) {
    if (const Chunk* own = survey.function("put_pixel"))
        return fit_of(*own, built_in_sheets()[1].given.front().signature, survey).callable();
    return survey.uses("put_pixel") || survey.uses("mix_pixel") ||
           std::ranges::count(unit.chunks, "put_pixel", &Chunk::name) > 0 ||
           (survey.uses("canvas") && (survey.uses("rgb") || !survey.defines("canvas"))) ||
           (survey.uses("rgb") && !survey.defines("rgb"));
}

void list_given(const Survey& survey, Draft& draft) {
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
}

/// The squelette could not hold these.
void refuse_undefined(const Survey& survey, const Draft& draft, bool has_hidden_functions) {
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

std::vector<const Chunk*> candidates_in(const Unit& unit, const Survey& survey,
                                        const Draft& draft) {
    std::vector<const Chunk*> functions;
    for (const Chunk& chunk : unit.chunks) {
        const bool is_of_squelette =
            draft.plane != Plane::None && is_one_of(chunk.name, {"put_pixel", "print_canvas"});
        const std::string& path = unit.path_of(chunk);
        const bool is_in_other_program =
            chunk.file != 0 && std::ranges::count(unit.roots, path) > 0;
        if (chunk.is_function() && chunk.name != "main" && !is_of_squelette &&
            !is_in_other_program && std::ranges::count(draft.given, chunk.name) == 0 &&
            survey.function(chunk.name) == &chunk)
            functions.push_back(&chunk);
    }
    return functions;
}

void note_blank_members(const Signature& signature, const Survey& survey, Draft& draft) {
    const TokenSpan body = survey.function(signature.name)->body();
    for (const Parameter& parameter : signature.parameters) {
        if (!parameter.form || !parameter.form->frame) continue;
        for (const std::string& member : parameter.form->frame->blank) {
            const auto is_told = [&](const Message& note) {
                return note.key == "draft.blank" && note.arguments[0].value == member;
            };
            if (std::find(body.begin(), body.end(), member) != body.end() &&
                std::ranges::none_of(draft.notes, is_told))
                draft.notes.push_back(
                    {"draft.blank", {{"member", member}, {"name", signature.name}}});
        }
    }
}

/// Constant sides cannot shrink to those of the cases.
void require_small_enough(const std::string& function, const std::string& image,
                          const std::vector<std::string>& sizes) {
    long pixels = 1;
    for (const std::string& side : sizes) pixels *= parse_integer(side).value_or(1);
    if (std::cmp_greater(pixels, longest_array))
        throw Ungradable({"unfit.large",
                          {{"name", function},
                           {"parameter", image},
                           {"sizes", join(sizes, " × ")},
                           {"limit", longest_array}}});
}

}  // namespace

DraftExercise draft_exercise(const Chunk& function, const Survey& survey, bool on_canvas) {
    Signature signature = true_signature(function.head(), survey, {});
    if (auto obstacle = obstacle_in(survey, function.name)) throw Ungradable(*obstacle);
    if (const auto reached = survey.reach(function.name);
        reached.contains("free") && !reached.contains("malloc") && !reached.contains("calloc") &&
        signature.arity() == 1 && signature.parameters.size() == 1)
        throw Ungradable({"unfit.frees", {{"name", function.name}}});
    const Function* known = built_in_function(built_in_sheets(), function.name);
    const bool is_known = known != nullptr && fit_of(function, known->signature, survey).callable();
    if (on_canvas && !signature.is_typed())
        signature = with_colours(signature, is_known ? &known->signature : nullptr);
    std::vector<Form> forms;
    for (const TokenSpan parameter : parameters_of(function))
        forms.push_back(read_form(parameter, survey).second);
    DraftExercise exercise{signature, guess_roles(signature, forms, survey, on_canvas)};
    std::set<std::string> images;
    for (std::size_t i = 0; i < forms.size(); ++i) {
        require_small_enough(function.name, signature.parameters[i].name,
                             exercise.guesses[i].sizes);
        if (!exercise.guesses[i].sizes.empty()) images.insert(signature.parameters[i].name);
        if (exercise.guesses[i].sizes.empty() && !forms[i].frame &&
            forms[i].holding == Holding::Rows)
            throw Ungradable(
                {"unfit.sizes",
                 {{"name", function.name}, {"parameter", signature.parameters[i].name}}});
    }
    if (!images.empty()) exercise.signature = true_signature(function.head(), survey, images);
    exercise.rounds = leaves_rounding_open(exercise.signature, exercise.guesses, survey);
    exercise.open_ties = !exercise.rounds && has_inexact_constants(survey, function.name) &&
                         signature.result != Type::Real;
    const auto takes_any_number = [](const Guess& one) {
        return !is_coordinate(one.role) && !is_of_image(one.role) && one.role != Role::Colour &&
               one.role != Role::Output;
    };
    if (std::ranges::any_of(exercise.guesses, takes_any_number))
        exercise.values = compared_constants(function.name, survey);
    return exercise;
}

void list_exercises(const Unit& unit, Draft& draft) {
    refuse_graphics(unit.chunks, draft.solution);
    const Survey survey(unit.chunks);
    const bool on_canvas = starts_from_squelette(unit, survey);
    draft.plane = on_canvas ? Plane::Upward : Plane::None;
    if (on_canvas) list_given(survey, draft);
    const std::vector<const Chunk*> functions = candidates_in(unit, survey, draft);
    const auto is_static = [](const Chunk* chunk) { return chunk->tokens[0] == "static"; };
    std::set<std::size_t> with_answers{0};
    for (const Chunk* chunk : functions) {
        if (is_static(chunk) && !std::ranges::all_of(functions, is_static)) {
            draft.notes.push_back({"draft.static", {{"name", chunk->name}}});
            continue;
        }
        try {
            draft.exercises.push_back(draft_exercise(*chunk, survey, on_canvas));
            with_answers.insert(chunk->file);
            note_blank_members(draft.exercises.back().signature, survey, draft);
        } catch (const Ungradable& refusal) {
            draft.notes.push_back({"error.sheet." + refusal.reason.key, refusal.reason.arguments});
            draft.notes.back().arguments.emplace_back("place", "");
        }
    }
    for (std::size_t i = 0; !on_canvas && i < unit.files.size(); ++i) {
        if (!with_answers.contains(i)) draft.files.push_back(unit.files[i].path);
    }
    const bool has_hidden_functions = hides_structure(unit.chunks);
    if (has_hidden_functions) draft.notes.push_back({"draft.macros"});
    if (on_canvas) refuse_undefined(survey, draft, has_hidden_functions);
}

}  // namespace dessin
