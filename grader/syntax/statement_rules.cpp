// The grammar of statements.

#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/parser.h"

namespace dessin {

/// Only a declaration leaves its names in scope after it.
Statement Parser::statement(bool is_in_block) {
    const Nesting nesting(*this);
    const Scope scope = open_scope();
    Statement result{Statement::Kind::Opaque, at_};
    result.kind = any_statement(result, is_in_block);
    result.end = at_;
    if (result.kind != Statement::Kind::Declaration && result.kind != Statement::Kind::Function)
        close_scope(scope);
    return result;
}

/// statement: ";" | block | prefix statement | jump | selection | iteration | assembly ";"
///          | macro-statement | "__label__" name,+ ";" | static-assertion | declaration
///          | expression ";"
Statement::Kind Parser::any_statement(Statement& result, bool is_in_block) {
    using enum Statement::Kind;
    if (take(";")) return Empty;
    if (next() == "{") {
        result.parts = block();
        return Block;
    }
    if (const auto kind = prefix()) {
        if (!is_in_block) result.parts.push_back(statement());
        return *kind;
    }
    if (const auto kind = jump(result)) return *kind;
    if (const auto kind = selection(result)) return *kind;
    if (const auto kind = iteration(result)) return *kind;
    if (assembly()) {
        need(";");
        return Opaque;
    }
    if (macro_statement(result)) return Opaque;
    if (take("__label__")) {
        expression_before(";");
        return Declaration;
    }
    if (static_assertion()) return Declaration;
    if (starts_type(next() == "__extension__" ? 1 : 0)) {
        declaration(result);
        return result.parts.empty() ? Declaration : Function;
    }
    result.value = expression_before(";");
    return Expression;
}

/// block: "{" statement* "}"
std::vector<Statement> Parser::block() {
    need("{");
    std::vector<Statement> statements;
    while (!take("}")) statements.push_back(statement(true));
    return statements;
}

/// prefix: directive | "case" assignment ("..." assignment)? ":" | "default" ":" | name ":"
std::optional<Statement::Kind> Parser::prefix() {
    if (next().kind == TokenKind::Directive) {
        learn_macro(tokens_[at_++]);
        return Statement::Kind::Directive;
    }
    if (take("case")) {
        assignment();
        if (take("...")) assignment();
    } else if (!take("default")) {
        if (!next().is_word() || is_keyword(next().text) || next(1) != ":") return std::nullopt;
        at_ += 2;
        return Statement::Kind::Label;
    }
    need(":");
    return Statement::Kind::Case;
}

/// jump: ("return" expression? | "break" | "continue" | "goto" (name | "*" expression)) ";"
std::optional<Statement::Kind> Parser::jump(Statement& result) {
    if (take("return")) {
        result.value = expression_before(";");
        return Statement::Kind::Return;
    }
    if (take("goto")) {
        if (take("*")) {
            expression();
        } else {
            identifier();
        }
        need(";");
        return Statement::Kind::Goto;
    }
    if (!take("break") && !take("continue")) return std::nullopt;
    need(";");
    return Statement::Kind::Jump;
}

/// selection: "if" condition statement ("else" statement)? | "switch" condition statement
std::optional<Statement::Kind> Parser::selection(Statement& result) {
    const bool is_if = take("if");
    if (!is_if && !take("switch")) return std::nullopt;
    result.value = condition();
    result.parts.push_back(statement());
    if (is_if && take("else")) result.parts.push_back(statement());
    return is_if ? Statement::Kind::If : Statement::Kind::Switch;
}

/// iteration: "while" condition statement | "do" statement "while" condition ";"
///          | "for" "(" (declaration | expression? ";") expression? ";" expression? ")" statement
std::optional<Statement::Kind> Parser::iteration(Statement& result) {
    if (take("while")) {
        result.value = condition();
        result.parts.push_back(statement());
        return Statement::Kind::While;
    }
    if (take("do")) {
        result.parts.push_back(statement());
        need("while");
        Expr test = condition();
        need(";");
        if (test.end == test.first + 1 && is_one_of(tokens_[test.first].text, {"0", "false"}))
            return Statement::Kind::Once;
        result.value = std::move(test);
        return Statement::Kind::Do;
    }
    if (!take("for")) return std::nullopt;
    need("(");
    if (starts_type()) {
        declaration(result);
    } else {
        result.start = expression_before(";");
    }
    result.value = expression_before(";");
    result.step = expression_before(")");
    result.parts.push_back(statement());
    return Statement::Kind::For;
}

/// assembly: "asm" (qualifier | "goto")* "(" … ")"
bool Parser::assembly() {
    if (!take("asm") && !take("__asm__") && !take("__asm")) return false;
    while (is_qualifier(next().text) || next() == "goto") ++at_;
    skip_brackets();
    return true;
}

/// macro-statement: name ("(" … ")")? statement, if the macro is the head of a loop or a test
///                | name ("(" … ")")? ";"?, if it is whole statements
bool Parser::macro_statement(Statement& result) {
    const TopLevelItem* macro = macro_named(next().text);
    if (macro == nullptr) return false;
    const Tokens words = all_words(*macro);
    const bool has_arguments = takes_arguments(words);
    const auto text =
        has_arguments ? std::find(words.begin(), words.end(), ")") : words.begin() + 1;
    if (words.end() - text < 2 || (has_arguments && next(1) != "(")) return false;
    const bool is_head = is_one_of(text[1].text, {"for", "while", "if"}) && words.back() == ")";
    const bool is_whole = is_one_of(text[1].text, {"do", "for", "while", "if", "return"}) ||
                          is_one_of(words.back().text, {";", "}"}) ||
                          (text[1] != "(" && std::find(text, words.end(), ";") != words.end());
    if (!is_whole) return false;
    ++at_;
    if (has_arguments) skip_brackets();
    if (is_head) {
        result.parts.push_back(statement());
    } else {
        take(";");
    }
    return true;
}

/// condition: "(" expression ")"
Expr Parser::condition() {
    need("(");
    Expr value = expression();
    need(")");
    return value;
}

std::optional<Expr> Parser::expression_before(std::string_view end) {
    std::optional<Expr> value;
    if (next() != end) value = expression();
    need(end);
    return value;
}

}  // namespace dessin
