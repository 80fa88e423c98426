#include "sheet_format/given_text.h"

#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/symbol_table.h"

namespace dessin {

std::string written_text(const Unit& unit, const TopLevelItem& item) {
    const auto lines = split(unit.files[item.file].content, '\n');
    std::string text;
    for (int line = item.first_line(); line <= item.last_line(); ++line) {
        std::string_view part = lines.at(static_cast<std::size_t>(line - 1));
        // What shares its last line may be an answer.
        if (line == item.last_line() && item.kind != ItemKind::Directive)
            part = part.substr(0, static_cast<std::size_t>(item.tokens.back().column) +
                                      item.tokens.back().text.size());
        if (line == item.first_line())
            part.remove_prefix(
                std::min(part.size(), static_cast<std::size_t>(item.tokens.front().column)));
        text.append(part).append("\n");
    }
    // A macro's token holds all its lines; and columns are not bytes in every line.
    return item.kind == ItemKind::Directive                ? item.tokens[0].text + "\n"
           : lex(text).tokens.size() == item.tokens.size() ? text
                                                           : spell(item.tokens) + "\n";
}

void write_given_texts(const Unit& solution, Sheet& sheet,
                       const std::map<std::string, Entry>& names) {
    const SymbolTable symbols(solution.items);
    std::set<std::string> there{"HEIGHT", "WIDTH", "rgb",   "canvas", "red",
                                "green",  "blue",  "black", "white",  "lightgray"};
    for (Function& given : sheet.given) {
        if (names.contains(given.name())) {
            const Entry& entry = names.at(given.name());
            if (symbols.function(given.name()) == nullptr) entry.reject("unsolved", given.name());
            std::set<std::string> needed = symbols.reach(given.name(), there);
            needed.insert(given.name());
            for (const TopLevelItem& item : solution.items) {
                const std::vector<std::string> defined = defined_names(item);
                const auto is_wanted = [&](const std::string& name) {
                    return needed.contains(name) && !there.contains(name);
                };
                if (std::ranges::none_of(defined, is_wanted)) continue;
                if (item.name != given.name() &&
                    std::ranges::count(sheet.signatures(), item.name, &Signature::name) > 0)
                    entry.reject("given_needs", item.name);
                given.given_text +=
                    (given.given_text.empty() ? "" : "\n") + written_text(solution, item);
                there.insert(defined.begin(), defined.end());
            }
        }
        there.insert(given.name());
    }
}

}  // namespace dessin
