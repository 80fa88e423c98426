// What is kept of a solution's source, and what makes one unusable.

#include "prepare/canvas_size.h"
#include "prepare/driver_glue.h"
#include "sheet_format/solution.h"
#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/symbol_table.h"

namespace dessin {
namespace {

/// A global that the exercises need and that `main` gives its value, if there is one.
std::string set_up_by_main(const SymbolTable& symbols, const std::set<std::string>& needed,
                           const std::set<std::string>& of_sheet) {
    std::set<std::string> before = symbols.reach("main", of_sheet);
    std::erase_if(before, [&](const std::string& name) { return of_sheet.contains(name); });
    before.insert("main");
    const auto is_assigned = [&](const std::string& variable) {
        return std::ranges::any_of(before, [&](const std::string& name) {
            const TopLevelItem* function = symbols.function(name);
            return function != nullptr && !local_names(*function).contains(variable) &&
                   std::ranges::adjacent_find(function->tokens,
                                              [&](const Token& a, const Token& b) {
                                                  return a == variable && b == "=";
                                              }) != function->tokens.end();
        });
    };
    for (const std::string& name : before) {
        const TopLevelItem* item = symbols.definition(name);
        if (item == nullptr || !needed.contains(name) || item->kind != ItemKind::Declaration ||
            is_one_of(item->tokens[0].text, {"typedef", "enum"}) ||
            (item->tokens[0] == "struct" && item->tokens[2] == "{"))
            continue;
        if (std::ranges::count(item->tokens, "=", &Token::text) == 0 || is_assigned(name))
            return name;
    }
    return "";
}

bool points_into_canvas(const TopLevelItem& declaration) {
    const auto end = declaration.tokens.end();
    const auto value = std::find(declaration.tokens.begin(), end, "=");
    return std::find(value, end, "canvas") != end && std::find(value, end, "sizeof") == end;
}

/// A call that breaks one is then told from a crash, and the library holds no text of the source.
void keep_assertions(std::vector<TopLevelItem>& items) {
    for (TopLevelItem& item : items) {
        for (Token& token : item.tokens) {
            if (token == "assert") token.text = "DESSIN_REQUIRE";
        }
    }
}

}  // namespace

Solution::Solution(Unit unit, std::vector<Signature> sheet, const std::set<std::string>& solved,
                   Ground its_ground)
    : name(unit.files[0].path),
      ground(its_ground),
      unit_(std::move(unit)),
      sheet_(std::move(sheet)) {
    const bool draws = ground.plane != Plane::None;
    const Resizing resizing = draws ? resize_canvas(unit_.items, ground.size) : Resizing();
    std::set<std::string> ours;
    if (!solved.contains("main")) ours.insert("main");
    for (const Signature& signature : sheet_) {
        if (!solved.contains(signature.name)) ours.insert(signature.name);
    }
    std::set<std::string> of_canvas = resizing.names;
    if (draws) of_canvas.insert({"canvas", "WIDTH", "HEIGHT"});
    std::set<std::string> needed;
    const SymbolTable symbols(unit_.items);
    for (const std::string& function : solved) {
        if (symbols.function(function) == nullptr) continue;
        defined.insert(function);
        std::set<std::string> reached = symbols.reach(function, ours);
        if (std::ranges::find_first_of(reached, of_canvas) != reached.end()) sized.insert(function);
        needed.merge(reached);
        needed.insert(function);
    }
    const std::vector<std::string> globals = driven_globals(sheet_, symbols);
    for (const Signature& signature : sheet_) {
        for (const std::string& word : signature.driver.words) {
            needed.insert(word);
            needed.merge(symbols.reach(word, ours));
        }
    }
    const auto keeps_its_value = [&](const char* side) {
        return needed.contains(side) && symbols.defines(side) && !resizing.names.contains(side);
    };
    if (!sized.empty() && (!resizing.plain || resizing.size != ground.size ||
                           keeps_its_value("WIDTH") || keeps_its_value("HEIGHT")))
        throw InputError("error.solution.canvas", {{"path", name}, {"name", *sized.begin()}});
    std::set<std::string> of_sheet = names_of(sheet_);
    of_sheet.merge(of_canvas);
    // An exercise with a driver has its globals seen to there, and `main` needs none.
    std::set<std::string> undriven;
    for (const Signature& signature : sheet_) {
        if (signature.driver.text.empty() && defined.contains(signature.name))
            undriven.merge(symbols.reach(signature.name, ours));
    }
    if (const std::string global = set_up_by_main(symbols, undriven, of_sheet); !global.empty())
        throw InputError("error.solution.set_up", {{"path", name}, {"name", global}});
    for (TopLevelItem& item : unit_.items) {
        if (item.is_function() && (ours.contains(item.name) || !needed.contains(item.name)))
            item.state = ItemState::Dropped;
        if (!draws || item.kind != ItemKind::Declaration || !points_into_canvas(item)) continue;
        for (const std::string& global : defined_names(item)) {
            if (needed.contains(global))
                throw InputError("error.solution.alias", {{"path", name}, {"name", global}});
        }
        item.state = ItemState::Dropped;
    }
    if (ground.leaves_out_faults) keep_assertions(unit_.items);
    if (!globals.empty()) use_table_of_globals(unit_.items, globals);
}

}  // namespace dessin
