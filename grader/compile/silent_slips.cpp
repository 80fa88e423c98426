#include "compile/silent_slips.h"

#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/splice.h"
#include "syntax/symbol_table.h"

namespace dessin {
namespace {

void mend_as_near_miss(Unit& unit, TopLevelItem& function, const Splice& splice, Message message) {
    const int line = function.tokens[splice.first].line;
    const std::string before = spell_line(function.tokens, line);
    apply_splice(function, splice);
    unit.mended = true;
    unit.near_misses.push_back({std::move(message), unit.path_of(function), line, function.name,
                                before, spell_line(function.tokens, line)});
}

/// C takes each parameter of `f(x, c)` for an `int`.
void mend_untyped_head(Unit& unit, TopLevelItem& function, const Signature& signature) {
    const auto parameters = parameters_of(function);
    const auto is_bare = [](TokenSpan written, const Parameter& wanted) {
        return written.size() == 1 && written[0] == wanted.name;
    };
    if (function.head().back() == ")" &&
        std::ranges::equal(parameters, signature.parameters, is_bare) &&
        std::ranges::any_of(signature.parameters, &Parameter::is_buffer))
        mend_as_near_miss(unit, function, {0, 0, function.body_at, signature.text},
                          {"wrong_signature.untyped", {{"signature", signature.text}}});
}

/// Where each argument starts, and then the token after the call.
std::vector<std::size_t> argument_starts(const Tokens& tokens, std::size_t open) {
    std::vector<std::size_t> starts{open + 1};
    for (int depth = 1; depth > 0 && ++open < tokens.size();) {
        depth += bracket_step(tokens[open]);
        if (depth == 0 || (depth == 1 && tokens[open] == ",")) starts.push_back(open + 1);
    }
    return starts;
}

std::optional<std::string> colour_meant(TokenSpan written, const std::vector<TopLevelItem>& items) {
    if (written.size() == 7 && written[0] == "(" && written[2] == "," && written[4] == ",")
        return "(int[]){" + spell(written.subspan(1, 5)) + "}";
    if (written.size() != 1 || !written[0].text.starts_with('"')) return std::nullopt;
    const std::string name = replace_all(written[0].text, "\"", "");
    const auto is_that_colour = [&](const TopLevelItem& item) {
        return item.tokens[0] == "rgb" && std::ranges::count(defined_names(item), name) > 0;
    };
    return std::ranges::any_of(items, is_that_colour) ? name : "(int[]){0, 0, 0}";
}

void mend_colours(Unit& unit, TopLevelItem& main, const std::vector<Signature>& sheet) {
    const Tokens& tokens = main.tokens;
    for (std::size_t at = main.body_at; at + 1 < tokens.size(); ++at) {
        if (tokens[at + 1] != "(") continue;
        const auto callee = std::ranges::find(sheet, tokens[at].text, &Signature::name);
        for (std::size_t i = 0; callee != sheet.end() && i < callee->arity(); ++i) {
            if (callee->parameters[i].type != Type::Colour) continue;
            const auto starts = argument_starts(tokens, at + 1);
            if (starts.size() != callee->arity() + 1) break;
            const std::size_t end = starts[i + 1] - 1;
            const TokenSpan written = TokenSpan(tokens).subspan(starts[i], end - starts[i]);
            if (const auto meant = colour_meant(written, unit.items))
                mend_as_near_miss(unit, main, {0, starts[i], end, *meant},
                                  {"not_a_colour", {{"written", one_line(spell(written), 60)}}});
        }
    }
}

bool has_output(const std::set<std::string>& names) {
    return std::ranges::any_of(names, [](const std::string& name) {
        return is_listed(name, "printf fprintf puts fputs putchar putc fputc fwrite write");
    });
}

bool is_the_only_output(const std::string& name, std::vector<TopLevelItem> items,
                        const Splice& mention) {
    apply_splices(items, {mention});
    const SymbolTable symbols(items);
    const TopLevelItem* callee = symbols.function(name);
    return callee != nullptr && parameters_of(*callee).empty() && has_output(symbols.reach(name)) &&
           !has_output(symbols.reach("main"));
}

/// `print_canvas;` or `void print_canvas(void);`
void mend_missed_call(Unit& unit, TopLevelItem& main) {
    const auto index = static_cast<std::size_t>(&main - unit.items.data());
    std::size_t first = main.body_at + 1;
    for (std::size_t end = first; end < main.tokens.size(); ++end) {
        if (!is_one_of(main.tokens[end].text, {";", "{", "}"})) continue;
        const TokenSpan words = TokenSpan(main.tokens).subspan(first, end - first);
        const bool is_a_prototype =
            (words.size() == 4 || (words.size() == 5 && words[3] == "void")) &&
            words[0] == "void" && words[2] == "(";
        const std::string name = is_a_prototype      ? words[1].text
                                 : words.size() == 1 ? words[0].text
                                                     : "";
        if (!name.empty() && !is_keyword(name) && main.tokens[end] == ";" &&
            is_the_only_output(name, unit.items, {index, first, end, ""}))
            return mend_as_near_miss(unit, main, {index, first, end, name + "()"},
                                     {"not_called", {{"name", name}}});
        first = end + 1;
    }
}

}  // namespace

void mend_silent_slips(Unit& unit, const std::vector<Signature>& sheet) {
    for (TopLevelItem& item : unit.items) {
        if (!item.is_function()) continue;
        if (item.name == "main") {
            mend_colours(unit, item, sheet);
            mend_missed_call(unit, item);
        } else if (const auto signature = std::ranges::find(sheet, item.name, &Signature::name);
                   signature != sheet.end()) {
            mend_untyped_head(unit, item, *signature);
        }
    }
}

}  // namespace dessin
