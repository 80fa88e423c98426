#include "author_commands/listing.h"

#include "author_commands/planning.h"
#include "author_commands/uses.h"
#include "catalogue/catalogue.h"
#include "prepare/expansion.h"
#include "prepare/fit.h"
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

/// The functions of the files that students write. Those of the others are noted as given.
std::vector<const TopLevelItem*> candidates_in(const Unit& unit, const SymbolTable& symbols,
                                               Draft& draft) {
    std::vector<const TopLevelItem*> functions;
    std::map<std::string, std::vector<std::string>> given;
    for (const TopLevelItem& item : unit.items) {
        const bool is_of_squelette = draft.plane != Plane::None &&
                                     is_one_of(item.name, {"put_pixel", "print_canvas", "main"});
        if (!item.is_function() || is_of_squelette ||
            std::ranges::count(draft.given, item.name) > 0 || symbols.function(item.name) != &item)
            continue;
        const std::string& path = unit.path_of(item);
        const bool is_in_other_program = item.file != 0 &&
                                         std::ranges::count(unit.roots, path) > 0 &&
                                         std::ranges::count(draft.student_files, path) == 0;
        is_in_other_program ? given[path].push_back(item.name) : functions.push_back(&item);
    }
    for (const auto& [path, names] : given)
        draft.notes.push_back({"draft.given_file", {{"path", path}, {"names", join(names, ", ")}}});
    return functions;
}

/// Why the function is a helper, if it is one.
const char* helper_reason(const TopLevelItem& function, const std::vector<const TopLevelItem*>& all,
                          const std::set<std::string>& only, const Unit& unit,
                          const SymbolTable& symbols) {
    if (!only.empty()) return only.contains(function.name) ? nullptr : "draft.not_asked";
    const auto is_static = [](const TopLevelItem* item) { return item->tokens[0] == "static"; };
    const auto is_public = [&](const TopLevelItem* item) {
        return !is_static(item) && item->name != "main";
    };
    const TopLevelItem* main = symbols.function("main");
    const bool is_a_program =
        main != nullptr &&
        (!parameters_of(*main).empty() || reaches_any("main", "scanf getchar stdin", symbols));
    if (function.name == "main")
        return is_a_program || all.size() == 1 ? nullptr : "draft.demo_main";
    const auto is_in_a_header = [&](const TopLevelItem* one) {
        return std::ranges::any_of(unit.items, [&](const TopLevelItem& item) {
            return item.name == one->name && item.is_prototype() && is_header(unit.path_of(item));
        });
    };
    if (!is_static(&function) && !is_in_a_header(&function) &&
        std::ranges::any_of(all, is_in_a_header))
        return "draft.undeclared";
    return is_static(&function) && (is_a_program || std::ranges::any_of(all, is_public))
               ? "draft.static"
               : nullptr;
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

}  // namespace

void list_exercises(const Unit& unit, const std::set<std::string>& partners,
                    const std::set<std::string>& only, Draft& draft) {
    refuse_graphics(unit.items, draft.solution);
    const SymbolTable symbols(unit.items);
    const bool on_canvas = starts_from_squelette(unit, symbols);
    draft.plane = on_canvas ? Plane::Upward : Plane::None;
    if (on_canvas) list_given(symbols, draft);
    if (!on_canvas) draft.student_files.assign(partners.begin(), partners.end());
    const std::vector<const TopLevelItem*> functions = candidates_in(unit, symbols, draft);
    for (const std::string& name : only) {
        if (std::ranges::count(functions, name, &TopLevelItem::name) == 0)
            throw InputError("error.draft.only", {{"name", name}});
    }
    std::set<std::size_t> with_answers{0};
    for (const TopLevelItem* item : functions) {
        if (const char* reason = helper_reason(*item, functions, only, unit, symbols)) {
            draft.notes.push_back({reason, {{"name", item->name}}});
            continue;
        }
        try {
            draft.exercises.push_back(draft_exercise(*item, symbols, on_canvas));
            with_answers.insert(item->file);
            note_blank_members(draft.exercises.back().signature, symbols, draft);
        } catch (const Ungradable& refusal) {
            Message reason{"error.sheet." + refusal.reason.key, refusal.reason.arguments};
            reason.arguments.emplace_back("place", "");
            const bool a_driver_helps =
                !is_one_of(refusal.reason.key, {"unfit.random", "unfit.head", "unfit.undefined"}) &&
                item->name != "main";
            draft.left_out.push_back(
                {{{one_line(spell(item->head()), 900), item->name, Type::Void, {}}, {}},
                 reason,
                 a_driver_helps ? blank_driver(*item, symbols) : ""});
        }
    }
    // It calls the others, so it comes last.
    std::ranges::stable_sort(draft.exercises, {},
                             [](const DraftExercise& one) { return one.signature.name == "main"; });
    for (std::size_t i = 0; !on_canvas && i < unit.files.size(); ++i) {
        if (!with_answers.contains(i) && !partners.contains(unit.files[i].path))
            draft.files.push_back(unit.files[i].path);
    }
    const bool has_hidden_functions = hides_structure(unit.items);
    if (has_hidden_functions) draft.notes.push_back({"draft.macros"});
    if (on_canvas) refuse_undefined(symbols, draft, has_hidden_functions);
}

}  // namespace dessin
