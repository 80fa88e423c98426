#include "prepare/adoption.h"

#include "prepare/fit.h"
#include "prepare/merging.h"
#include "prepare/method.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

void adopt_near_name(Unit& unit, const Signature& wanted, std::span<const Signature> earlier,
                     const std::set<std::string>& taken) {
    const SymbolTable symbols(unit.items);
    if (is_written(symbols.function(wanted.name))) return;
    const TopLevelItem* near = find_near_name(unit.items, wanted.name, taken);
    if (near == nullptr || !fit_of(*near, wanted, symbols).callable()) return;
    const std::string written = near->name;
    // A function that an earlier exercise calls is a helper: `set_pixel` is then no typo for
    // `get_pixel`.
    if (std::ranges::any_of(earlier, [&](const Signature& one) {
            return one.name != "main" && symbols.reach(one.name).contains(written);
        }))
        return;
    adopt_other_name(unit.items, wanted.name, {written});
    unit.adopted[wanted.name] = {"misspelt_name", {{"written", written}, {"name", wanted.name}}};
}

/// The student's function becomes a helper, to which one of ours passes `stdout`.
void adopt_stream(Unit& unit, const Signature& wanted) {
    const TopLevelItem* own = SymbolTable(unit.items).function(wanted.name);
    if (!wanted.parameters.empty() || !is_written(own)) return;
    const auto parameters = parameters_of(*own);
    if (parameters.size() != 1 || !spell(parameters[0]).starts_with("FILE")) return;
    const std::string helper = wanted.name + "_to_stream";
    TopLevelItem caller =
        split_items(lex(wanted.text + " { " + helper + "(stdout); }").tokens, {}).at(0);
    caller.file = own->file;
    for (Token& token : caller.tokens) token.line = own->first_line();
    unit.adopted[wanted.name] = {
        "wrong_signature.stream",
        {{"written", one_line(spell(own->head()), 160)}, {"signature", wanted.text}}};
    adopt_other_name(unit.items, helper, {wanted.name});
    unit.items.push_back(std::move(caller));
}

}  // namespace

void adopt_near_misses(Unit& unit, const std::vector<Signature>& sheet,
                       const WantedNames& exercises) {
    const std::set<std::string> taken = names_of(sheet);
    const std::set<std::string> written = written_functions(unit.items);
    for (const Signature& signature : sheet) {
        if (signature.name == "main" || !exercises.contains(signature.name)) continue;
        if (!written.contains(signature.name) && find_near_name(unit.items, signature.name, taken))
            adopt_near_name(unit, signature, {sheet.data(), &signature}, taken);
        if (signature.parameters.empty()) adopt_stream(unit, signature);
    }
}

}  // namespace dessin
