#include "syntax/syntax.h"

#include "syntax/parser.h"

namespace dessin {

std::size_t extent_of_syntax(const TopLevelItem& function, const SymbolTable& symbols,
                             const Predeclared& known) {
    Parser parser(function.tokens, symbols, known);
    try {
        parser.function_definition(function.body_at);
        return function.tokens.size();
    } catch (const UnknownSyntax&) {
        return std::min(parser.place(), function.tokens.size() - 1);
    }
}

std::optional<Syntax> parse_function(const TopLevelItem& function, const SymbolTable& symbols,
                                     const Predeclared& known) {
    if (function.state != ItemState::Kept) return std::nullopt;
    try {
        return Parser(function.tokens, symbols, known).function_definition(function.body_at);
    } catch (const UnknownSyntax&) {
        return std::nullopt;
    }
}

std::optional<TypeTree> parse_declaration(TokenSpan tokens, const SymbolTable& symbols,
                                          const Predeclared& known) {
    try {
        const Tokens own(tokens.begin(), tokens.end());
        return Parser(own, symbols, known).lone_declaration();
    } catch (const UnknownSyntax&) {
        return std::nullopt;
    }
}

}  // namespace dessin
