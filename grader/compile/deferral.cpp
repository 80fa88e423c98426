#include "compile/deferral.h"

#include <fmt/format.h>

#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/splice.h"
#include "syntax/syntax.h"

namespace dessin {
namespace {

/// Names whose value gcc knows while compiling.
using KnownValues = std::set<std::string>;

struct Deferral {
    std::string declaration;  ///< With 1 for each value that is not known yet, and no `const`.
    std::string statements;   ///< They give the true values.
};

std::vector<std::string> names_declared(TokenSpan declaration) {
    return defined_names({ItemKind::Declaration, {declaration.begin(), declaration.end()}});
}

bool is_const(TokenSpan declaration) {
    const TokenSpan start = declaration.first(std::min<std::size_t>(3, declaration.size()));
    return std::find(start.begin(), start.end(), "const") != start.end();
}

/// Nothing if gcc too would refuse one of its values.
std::optional<Deferral> deferral_of(TokenSpan declaration, const SymbolTable& symbols,
                                    KnownValues constants) {
    const std::vector<std::string> names = names_declared(declaration);
    if (is_const(declaration)) constants.insert(names.begin(), names.end());
    Tokens kept;
    bool in_value = false;
    for (std::size_t i = 0, depth = 0; i < declaration.size(); ++i) {
        const Token& token = declaration[i];
        depth += static_cast<std::size_t>(bracket_step(token));
        if (depth == 0 && (token == "=" || token == ",")) in_value = token == "=";
        if (token != "const") kept.push_back(token);
        if (!in_value || !token.is_word() || is_keyword(token.text) || declaration[i - 1] == ".")
            continue;
        const TopLevelItem* named = symbols.definition(token.text);
        if (!is_real_function(token.text) && !token.text.starts_with("M_") &&
            !constants.contains(token.text) && (named == nullptr || !named->is_macro()))
            return std::nullopt;
        kept.back() = {TokenKind::Number, "1.0", token.line, -9};
        for (int open = 0; i + 1 < declaration.size() && (open > 0 || declaration[i + 1] == "(");)
            open += bracket_step(declaration[++i]);
    }
    // In a block of its own, the same declaration has the true values, which are copied out.
    Tokens local(declaration.begin(), declaration.end());
    std::erase(local, "static");
    std::string places;
    std::string copies;
    for (const std::string& name : names) {
        places += fmt::format("void *dessin_at_{0} = &{0}; ", name);
        copies += fmt::format(" __builtin_memcpy(dessin_at_{0}, &{0}, sizeof {0});", name);
    }
    return Deferral{spell(kept), fmt::format("{}{{ {}{} }}", places, spell(local), copies)};
}

KnownValues global_constants(const std::vector<TopLevelItem>& items) {
    KnownValues constants;
    for (const TopLevelItem& item : items) {
        if (item.kind != ItemKind::Declaration ||
            !(is_const(item.tokens) || item.tokens[0] == "enum" || !item.deferred_value.empty()))
            continue;
        for (std::string& name : defined_names(item)) constants.insert(std::move(name));
    }
    return constants;
}

bool defer_global(TopLevelItem& item, const SymbolTable& symbols) {
    if (item.kind != ItemKind::Declaration || !item.deferred_value.empty()) return false;
    const auto deferral = deferral_of(item.tokens, symbols, global_constants(symbols.items()));
    if (!deferral) return false;
    apply_splice(item, {0, 0, item.tokens.size(), deferral->declaration});
    item.deferred_value = deferral->statements;
    return true;
}

bool defer_static_local(TopLevelItem& function, int line, const SymbolTable& symbols) {
    const TokenSpan tokens = function.tokens;
    KnownValues constants = global_constants(symbols.items());
    for (std::size_t at = function.body_at; at < tokens.size() && tokens[at].line <= line; ++at) {
        if (tokens[at] != "static" && tokens[at] != "const") continue;
        const TokenSpan rest = tokens.subspan(at);
        const auto semicolon = std::find(rest.begin(), rest.end(), ";");
        if (semicolon == rest.end()) break;
        const TokenSpan declaration(rest.begin(), semicolon + 1);
        const std::size_t end = at + declaration.size();
        const std::vector<std::string> names = names_declared(declaration);
        if (names.empty()) continue;
        const std::string flag = "dessin_set_" + names[0];
        const bool is_done = end + 2 < tokens.size() && tokens[end + 2] == flag;
        const auto deferral = tokens[at] == "static" && semicolon->line >= line && !is_done
                                  ? deferral_of(declaration, symbols, constants)
                                  : std::nullopt;
        if (is_const(declaration) || is_done) constants.insert(names.begin(), names.end());
        if (!deferral) continue;
        apply_splice(function, {0, at, end,
                                fmt::format("{0} static char {1}; if (!{1}) {{ {1} = 1; {2} }}",
                                            deferral->declaration, flag, deferral->statements)});
        return true;
    }
    return false;
}

}  // namespace

bool defer_initialisers(std::vector<TopLevelItem>& items,
                        const std::vector<Diagnostic>& diagnostics) {
    bool any = false;
    for (const Diagnostic& diagnostic : diagnostics) {
        if (!diagnostic.mark || diagnostic.mark->item >= items.size() ||
            !contains(diagnostic.text, "not a compile-time constant"))
            continue;
        TopLevelItem& item = items[diagnostic.mark->item];
        const SymbolTable symbols(items);
        if (item.is_function() ? defer_static_local(item, diagnostic.line, symbols)
                               : defer_global(item, symbols))
            any = true;
    }
    return any;
}

}  // namespace dessin
