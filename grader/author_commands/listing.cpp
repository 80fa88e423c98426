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

bool starts_from_squelette(const Unit& unit, const SymbolTable& symbols) {
    if (const TopLevelItem* own = symbols.function("put_pixel"))
        return fit_of(*own, built_in_sheets()[1].given.front().signature, symbols).callable();
    return symbols.uses("put_pixel") || symbols.uses("mix_pixel") ||
           std::ranges::count(unit.items, "put_pixel", &TopLevelItem::name) > 0 ||
           (symbols.uses("canvas") && (symbols.uses("rgb") || !symbols.defines("canvas"))) ||
           (symbols.uses("rgb") && !symbols.defines("rgb"));
}

void list_given(const SymbolTable& symbols, Draft& draft) {
    // In the first lab, where `mix` is written, these two are exercises too.
    const bool is_a_sequel = symbols.function("mix") == nullptr;
    for (const char* name : {"get_pixel", "mix_pixel"}) {
        const bool there = symbols.uses(name) || symbols.function(name) != nullptr ||
                           (symbols.uses("mix_pixel") && symbols.function("mix_pixel") == nullptr);
        if (there && (is_a_sequel || symbols.function(name) == nullptr))
            draft.given.emplace_back(name);
    }
    if (draft.given == std::vector<std::string>{"mix_pixel"} && is_a_sequel)
        draft.given.insert(draft.given.begin(), "get_pixel");
}

/// The squelette could not hold these.
void refuse_undefined(const SymbolTable& symbols, const Draft& draft, bool has_hidden_functions) {
    for (const Sheet& sheet : built_in_sheets()) {
        for (const Function& function : sheet.functions) {
            if (symbols.calls(function.name()) && !symbols.defines(function.name()) &&
                !function.prints && std::ranges::count(draft.given, function.name()) == 0)
                throw InputError(
                    has_hidden_functions ? "error.draft.hidden" : "error.draft.undefined",
                    {{"name", function.name()}, {"sheet", sheet.name}});
        }
    }
}

std::vector<const TopLevelItem*> candidates_in(const Unit& unit, const SymbolTable& symbols,
                                               const Draft& draft) {
    std::vector<const TopLevelItem*> functions;
    for (const TopLevelItem& item : unit.items) {
        const bool is_of_squelette =
            draft.plane != Plane::None && is_one_of(item.name, {"put_pixel", "print_canvas"});
        const std::string& path = unit.path_of(item);
        const bool is_in_other_program = item.file != 0 && std::ranges::count(unit.roots, path) > 0;
        if (item.is_function() && item.name != "main" && !is_of_squelette && !is_in_other_program &&
            std::ranges::count(draft.given, item.name) == 0 && symbols.function(item.name) == &item)
            functions.push_back(&item);
    }
    return functions;
}

void note_blank_members(const Signature& signature, const SymbolTable& symbols, Draft& draft) {
    const TokenSpan body = symbols.function(signature.name)->body();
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

DraftExercise draft_exercise(const TopLevelItem& function, const SymbolTable& symbols,
                             bool on_canvas) {
    Signature signature = true_signature(function.head(), symbols, {});
    if (auto obstacle = obstacle_in(symbols, function.name)) throw Ungradable(*obstacle);
    if (const auto reached = symbols.reach(function.name);
        reached.contains("free") && !reached.contains("malloc") && !reached.contains("calloc") &&
        signature.arity() == 1 && signature.parameters.size() == 1)
        throw Ungradable({"unfit.frees", {{"name", function.name}}});
    const Function* known = built_in_function(built_in_sheets(), function.name);
    const bool is_known =
        known != nullptr && fit_of(function, known->signature, symbols).callable();
    if (on_canvas && !signature.is_typed())
        signature = with_colours(signature, is_known ? &known->signature : nullptr);
    std::vector<Form> forms;
    for (const TokenSpan parameter : parameters_of(function))
        forms.push_back(read_form(parameter, symbols).second);
    DraftExercise exercise{signature, guess_roles(signature, forms, symbols, on_canvas)};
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
    if (!images.empty()) exercise.signature = true_signature(function.head(), symbols, images);
    exercise.rounds = leaves_rounding_open(exercise.signature, exercise.guesses, symbols);
    exercise.open_ties = !exercise.rounds && has_inexact_constants(symbols, function.name) &&
                         signature.result != Type::Real;
    const auto takes_any_number = [](const Guess& one) {
        return !is_coordinate(one.role) && !is_of_image(one.role) && one.role != Role::Colour &&
               one.role != Role::Output;
    };
    if (std::ranges::any_of(exercise.guesses, takes_any_number))
        exercise.values = compared_constants(function.name, symbols);
    return exercise;
}

void list_exercises(const Unit& unit, Draft& draft) {
    refuse_graphics(unit.items, draft.solution);
    const SymbolTable symbols(unit.items);
    const bool on_canvas = starts_from_squelette(unit, symbols);
    draft.plane = on_canvas ? Plane::Upward : Plane::None;
    if (on_canvas) list_given(symbols, draft);
    const std::vector<const TopLevelItem*> functions = candidates_in(unit, symbols, draft);
    const auto is_static = [](const TopLevelItem* item) { return item->tokens[0] == "static"; };
    std::set<std::size_t> with_answers{0};
    for (const TopLevelItem* item : functions) {
        if (is_static(item) && !std::ranges::all_of(functions, is_static)) {
            draft.notes.push_back({"draft.static", {{"name", item->name}}});
            continue;
        }
        try {
            draft.exercises.push_back(draft_exercise(*item, symbols, on_canvas));
            with_answers.insert(item->file);
            note_blank_members(draft.exercises.back().signature, symbols, draft);
        } catch (const Ungradable& refusal) {
            draft.notes.push_back({"error.sheet." + refusal.reason.key, refusal.reason.arguments});
            draft.notes.back().arguments.emplace_back("place", "");
        }
    }
    for (std::size_t i = 0; !on_canvas && i < unit.files.size(); ++i) {
        if (!with_answers.contains(i)) draft.files.push_back(unit.files[i].path);
    }
    const bool has_hidden_functions = hides_structure(unit.items);
    if (has_hidden_functions) draft.notes.push_back({"draft.macros"});
    if (on_canvas) refuse_undefined(symbols, draft, has_hidden_functions);
}

}  // namespace dessin
