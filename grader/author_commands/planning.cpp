#include "author_commands/planning.h"

#include <fmt/format.h>

#include "author_commands/contracts.h"
#include "author_commands/file_inference.h"
#include "author_commands/global_inference.h"
#include "author_commands/rounding.h"
#include "author_commands/uses.h"
#include "catalogue/catalogue.h"
#include "compile/library.h"
#include "image/image_file.h"
#include "prepare/fit.h"
#include "prepare/forms.h"
#include "sheet_format/exercise.h"
#include "sheet_format/obstacles.h"
#include "sheet_format/typed_prototype.h"
#include "sheets/squelette_types.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

Ungradable unfit(const std::string& reason, const TopLevelItem& function, const std::string& what) {
    return Ungradable(
        {"unfit." + reason, {{"name", function.name}, {"parameter", one_line(what, 80)}}});
}

/// The solution's own library is all that is linked.
void require_its_callees(const TopLevelItem& function, const SymbolTable& symbols) {
    for (const std::string& name : symbols.reach(function.name)) {
        const auto declares = [&](const TopLevelItem& item) {
            return item.is_prototype() && item.name == name;
        };
        if (symbols.calls(name) && !symbols.defines(name) && !is_in_c_library(name) &&
            std::ranges::any_of(symbols.items(), declares))
            throw unfit("undefined", function, name);
    }
}

/// A frame's magic number is the one that the lab's files have.
void set_magic_number(Form& form, const SymbolTable& symbols) {
    for (const std::string& member : form.frame ? form.frame->blank : std::vector<std::string>()) {
        for (const TopLevelItem& item : symbols.items()) {
            const std::string text = replace_all(spell(item.tokens), " ", "");
            const std::size_t quote = text.find("\"P");
            if (quote == std::string::npos || text.size() < quote + 3 ||
                !is_digit(text[quote + 2]) ||
                std::ranges::none_of(symbols.items(),
                                     [&](const TopLevelItem& other) {
                                         return contains(replace_all(spell(other.tokens), " ", ""),
                                                         "char" + member + "[");
                                     }) ||
                !is_listed(lower_case(member),
                           "magic type format magic_number magicnumber signature"))
                continue;
            form.frame->settings.emplace_back(member, text.substr(quote, 3) + "\"");
            return;
        }
    }
}

void plan_text(PlannedParameter& parameter, const TopLevelItem& function,
               const SymbolTable& symbols, DriverPlan& plan) {
    const Uses uses = uses_of(parameter.name, function, symbols);
    if (uses.is_read_as_a_file) {
        parameter.passing = Passing::FileToRead;
        parameter.path = image_path("input", plan.texts.size(), symbols);
        plan_image_file(parameter.name, "", function, symbols, plan);
    } else if (uses.is_written_as_a_file || parameter.form.cell == "FILE") {
        parameter.passing = Passing::FileToWrite;
        parameter.path = image_path("output", plan.written_files.size(), symbols);
        plan.written_files.push_back(parameter.path);
    } else {
        parameter.passing = Passing::Text;
        std::vector<std::string> words = uses.words;
        for (std::string& word : words) word = replace_all(word, "{", "{{");
        if (words.empty()) words = {"a", "Hi", "zebra", "Hello, world!", "two words"};
        plan.texts.push_back({parameter.name, words});
    }
}

void plan_parameter(TokenSpan written, const TopLevelItem& function, const SymbolTable& symbols,
                    DriverPlan& plan) {
    auto [name, form] = read_form(written, symbols);
    set_magic_number(form, symbols);
    PlannedParameter parameter{name, form};
    const auto has_a_width = [&](TokenSpan other) {
        return names_a_width(read_form(other, symbols).first);
    };
    const Uses uses = uses_of(name, function, symbols);
    const bool is_a_string = form.cell == "char" && form.pointers == 1 && !form.frame &&
                             (uses.is_read_as_a_file || uses.is_written_as_a_file ||
                              std::ranges::none_of(parameters_of(function), has_a_width));
    const bool allocates = reaches_any(function.name, "malloc calloc realloc", symbols);
    const bool is_filled = form.pointers > 0 && is_filled_first(name, function, symbols);
    if (is_a_string || (form.cell == "FILE" && form.pointers == 1)) {
        plan_text(parameter, function, symbols, plan);
    } else if (const auto type = parse_declaration(written, symbols, squelette_types());
               type && is_filled && allocates && form.pointers > 1) {
        parameter = {name, form_of(type->parts[0], symbols), Passing::Allocated};
    } else if (is_filled && form.frame && form.pointers == 1 &&
               (allocates || form.frame->is_inline)) {
        parameter.passing = Passing::Blank;
    }
    if (parameter.form.obstacle != nullptr && form.cell != "FILE")
        throw unfit(parameter.form.obstacle, function, spell(written));
    parameter.is_freed_whole = uses.is_freed;
    plan.parameters.push_back(std::move(parameter));
}

DriverPlan plan_driver(const TopLevelItem& function, const SymbolTable& symbols) {
    require_its_callees(function, symbols);
    DriverPlan plan;
    for (const TopLevelItem& item : symbols.items()) {
        for (std::string& name : defined_names(item)) plan.taken_names.insert(std::move(name));
    }
    plan.result.form = read_form(function.head().first(function.name_at + 1), symbols).second;
    if (function.name == "main") {
        plan_arguments(function, symbols, plan);
        std::set<std::string> statuses;
        const Tokens words = reached_words("main", symbols);
        for (std::size_t at = 2; at < words.size(); ++at) {
            if (words[at - 2] == "exit" && words[at] != "0") statuses.insert(words[at].text);
        }
        const TokenSpan body = function.body();
        for (std::size_t at = 1; at < body.size(); ++at) {
            if (body[at - 1] == "return" && body[at] != "0") statuses.insert(body[at].text);
        }
        plan.has_several_statuses = std::ranges::count_if(statuses, is_number) > 1;
    } else {
        if (plan.result.form.obstacle != nullptr)
            throw unfit("result", function, spell(function.head().first(function.name_at)));
        for (const TokenSpan written : parameters_of(function))
            plan_parameter(written, function, symbols, plan);
        for (const PlannedParameter& one : plan.parameters) plan.taken_names.insert(one.name);
    }
    plan_fixed_files(function, symbols, plan);
    if (function.name != "main") plan_globals(function, symbols, plan);
    plan.reports_printed = prints_an_image(function.name, symbols) ||
                           (function.name == "main" && plan.written_files.empty());
    return plan;
}

/// The signature with only the inputs that have roles.
Signature inputs_of(const TopLevelItem& function, const SymbolTable& symbols,
                    const DriverPlan& plan, const std::set<std::string>& images) {
    InputTerms terms{images, plan.is_needed()};
    terms.other_inputs = join(plan.other_inputs, ", ");
    for (const PlannedParameter& one : plan.parameters) {
        if (one.passing == Passing::Value) terms.with_roles.insert(one.name);
    }
    for (const std::string& declaration : plan.other_inputs)
        terms.with_roles.insert(lex(declaration).tokens.back().text);
    for (const PlannedText& text : plan.texts) terms.images.insert(text.picture);
    Signature signature = true_signature(function.head(), symbols, terms);
    std::erase_if(signature.parameters,
                  [](const Parameter& one) { return one.type >= Type::Text; });
    for (Parameter& one : signature.parameters) {
        if (std::ranges::count(plan.texts, one.name, &PlannedText::picture) > 0)
            one.form->has_own_size = true;
    }
    return signature;
}

/// A number that a function draws with.
void guess_ink(const std::string& name, const Form& form, const DriverPlan& plan, Guess& guess) {
    const std::string word = lower_case(name);
    const bool is_an_ink =
        contains(word, "colo")
            ? !contains(word, "colon")
            : contains(word, "couleur") || is_listed(word, "c ink rgb argb pixel value val v");
    if (plan.screen && plan.screen->is_packed
            ? is_an_ink
            : contains(word, "color") &&
                  form.leaves[0].scalar == Scalar{Scalar::Kind::Unsigned, 4}) {
        guess = {Role::Value, Range{1, 0xFFFFFF}};
    } else if (form.cell == "char" && guess.role != Role::Count) {
        guess = {Role::Value, Range{'!', '~'}};
    } else if (plan.screen && is_an_ink) {
        guess = {Role::Level, Range{1, 1.0 * plan.screen->highest}};
    }
}

/// What the driver's plan says, where names and types said less.
void correct_by_plan(const TopLevelItem& function, const SymbolTable& symbols,
                     const std::vector<Form>& forms, DraftExercise& exercise) {
    const DriverPlan& plan = exercise.plan;
    const bool only_frees =
        plan.result.form.is_void() && reaches_any(function.name, "free", symbols) &&
        !reaches_any(function.name, "malloc calloc realloc", symbols) && plan.written_files.empty();
    for (std::size_t i = 0; i < forms.size(); ++i) {
        const Parameter& input = exercise.signature.parameters[i];
        Guess& guess = exercise.guesses[i];
        const auto own = std::ranges::find(plan.parameters, input.name, &PlannedParameter::name);
        const bool is_a_parameter = own != plan.parameters.end();
        if (!is_a_parameter && forms[i].has_own_size && !forms[i].frame) guess.channels = 3;
        if (is_a_parameter && forms[i].frame && forms[i].pointers == 2) guess.role = Role::Changed;
        if (is_a_parameter && input.is_buffer() &&
            (own->is_freed_whole || (only_frees && input.is_image())))
            guess.role = Role::Freed;
        if (plan.globals.contains(input.name) && forms[i].is_scalar() &&
            assigns(function.name, input.name, symbols))
            guess.role = Role::Changed;
        if (input.type == Type::Int && guess.role != Role::Changed)
            guess_ink(input.name, forms[i], plan, guess);
    }
}

/// Numbers that go with a file must agree with it.
void tie_numbers_to_files(const TopLevelItem& function, DraftExercise& exercise) {
    const DriverPlan& plan = exercise.plan;
    const auto file = std::ranges::find_if(
        plan.texts, [](const PlannedText& one) { return !one.picture.empty(); });
    std::string width;
    std::string height;
    for (const PlannedParameter& one : plan.parameters) {
        Guess* guess = one.form.is_scalar() ? exercise.guess_for(one.name) : nullptr;
        const std::string name = lower_case(one.name);
        if (guess != nullptr && contains(name, "max") &&
            (!plan.written_files.empty() || plan.reports_printed))
            *guess = {Role::Value, Range{255, 255}};
        if (guess == nullptr || file == plan.texts.end()) continue;
        if (names_a_width(name)) width = one.name;
        if (names_a_height(name)) height = one.name;
        if (!contains(name, "offset") && !contains(name, "start")) continue;
        // Only a BMP's pixels always start at the same place.
        if (!contains(file->templates[0], "BMP")) throw unfit("place_in_file", function, one.name);
        *guess = {Role::Value, Range{bmp_header_size, bmp_header_size}};
    }
    if (width.empty() || height.empty()) return;
    *exercise.guess_for(width) = {Role::Width};
    *exercise.guess_for(height) = {Role::Height};
}

/// Constant sides cannot shrink to those of the cases.
void size_the_cases(const TopLevelItem& function, const std::vector<Form>& forms, bool on_canvas,
                    DraftExercise& exercise) {
    double numbers = 0;
    for (std::size_t i = 0; i < forms.size(); ++i) {
        const Guess& guess = exercise.guesses[i];
        const std::string& name = exercise.signature.parameters[i].name;
        if (guess.sizes.empty() && !forms[i].has_own_size && forms[i].holding >= Holding::Rows)
            throw unfit("sizes", function, name);
        double pixels = 1;
        for (const std::string& side : guess.sizes)
            pixels *= static_cast<double>(parse_integer(side).value_or(1));
        numbers +=
            pixels * static_cast<double>(forms[i].numbers_a_pixel()) * std::max(guess.channels, 1);
        if (on_canvas ? pixels > longest_array : numbers > most_fixed_numbers)
            throw Ungradable({"unfit.large",
                              {{"name", function.name},
                               {"parameter", name},
                               {"sizes", join(guess.sizes, " × ")},
                               {"limit", on_canvas ? longest_array : most_fixed_numbers}}});
    }
    if (!on_canvas) exercise.allow_for(static_cast<std::size_t>(numbers));
}

}  // namespace

void DraftExercise::allow_for(std::size_t numbers) {
    constexpr std::size_t usual_numbers = 10'000;
    if (numbers <= usual_numbers) return;
    most_cases = std::max<std::size_t>(10 * usual_numbers / numbers, 1);
    effort =
        std::max(effort, static_cast<int>(std::clamp<std::size_t>(numbers / usual_numbers, 1, 64)));
}

DraftExercise draft_exercise(const TopLevelItem& function, const SymbolTable& symbols,
                             bool on_canvas) {
    if (auto obstacle = obstacle_in(symbols, function.name, !on_canvas))
        throw Ungradable(*obstacle);
    DraftExercise exercise{{}, {}, on_canvas ? DriverPlan() : plan_driver(function, symbols)};
    const DriverPlan& plan = exercise.plan;
    Signature& signature = exercise.signature = inputs_of(function, symbols, plan, {});
    const Function* known = built_in_function(built_in_sheets(), function.name);
    if (on_canvas && !signature.is_typed())
        signature = with_colours(
            signature, known != nullptr && fit_of(function, known->signature, symbols).callable()
                           ? &known->signature
                           : nullptr);
    std::vector<Form> forms;
    for (std::size_t i = 0; const Parameter& input : signature.parameters)
        forms.push_back(input.form ? *input.form
                                   : read_form(parameters_of(function)[i++], symbols).second);
    exercise.guesses = guess_roles(signature, forms, symbols, on_canvas, plan.screen.has_value());
    std::set<std::string> images;
    for (std::size_t i = 0; i < forms.size(); ++i) {
        if (!exercise.guesses[i].sizes.empty()) images.insert(signature.parameters[i].name);
    }
    if (!images.empty()) signature = inputs_of(function, symbols, plan, images);
    if (!on_canvas) correct_by_plan(function, symbols, forms, exercise);
    tie_numbers_to_files(function, exercise);
    size_the_cases(function, forms, on_canvas, exercise);
    read_contract(function, symbols, forms, exercise);
    exercise.rounds = leaves_rounding_open(signature, exercise.guesses, symbols);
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

std::string blank_driver(const TopLevelItem& function, const SymbolTable& symbols) {
    std::string text = "void driver(void) {\n";
    std::vector<std::string> names;
    for (const TokenSpan written : parameters_of(function)) {
        const auto [name, form] = read_form(written, symbols);
        names.push_back(name);
        text += fmt::format("    {} = {};\n", spell(written),
                            form.is_scalar() ? "dessin_number(\"" + name + "\")" : "{0} /* … */");
    }
    return text + fmt::format("    {}({});\n    /* dessin_report(\"…\", …); */\n}}\n",
                              function.name, join(names, ", "));
}

}  // namespace dessin
