#include "syntax/syntax.h"

#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/expressions.h"

namespace dessin {
namespace {

constexpr std::size_t most_tokens = 1200;

Variable declared(const std::string& name, TokenSpan declaration, std::size_t from,
                  const Survey& survey) {
    const auto is_other = [](const Token& token) {
        return is_one_of(token.text,
                         {"long", "short", "bool", "_Bool", "register", "static", "unsigned"});
    };
    const auto is_plain = [](const Token& token) {
        return is_one_of(token.text, {"int", "float", "double"});
    };
    const CType type = type_written(declaration, survey);
    return {name,
            type,
            from,
            SIZE_MAX,
            type.is_number() && std::ranges::any_of(declaration, is_plain) &&
                std::ranges::none_of(declaration, is_other),
            std::find(declaration.begin(), declaration.end(), "float") != declaration.end()};
}

class StatementParser {
public:
    StatementParser(const Chunk& function, const Survey& survey, const Callees& known)
        : function_(function), survey_(survey), in_(function, survey, known) {}

    Syntax run() {
        for (const TokenSpan parameter : parameters_of(function_)) {
            const TokenSpan declarator{parameter.begin(),
                                       std::find(parameter.begin(), parameter.end(), "[")};
            if (declarator.size() < 2 || !declarator.back().is_word() ||
                is_keyword(declarator.back().text))
                throw UnknownSyntax();
            in_.variables.push_back(declared(declarator.back().text, parameter, 0, survey_));
        }
        const std::size_t parameter_count = in_.variables.size();
        Statement body = statement();
        return {std::move(body), type_written(function_.head().first(function_.name_at), survey_),
                std::move(in_.variables), parameter_count};
    }

    std::size_t place() const { return in_.at; }

private:
    using Kind = Statement::Kind;

    Statement statement() {
        Statement result{Kind::Opaque, in_.at};
        const std::size_t outer_variables = in_.variables.size();
        result.kind = read(result);
        result.end = in_.at;
        for (Variable& variable : std::span(in_.variables).subspan(outer_variables)) {
            if (result.kind != Kind::Declaration) variable.to = std::min(variable.to, in_.at);
        }
        return result;
    }

    std::optional<Expr> up_to(std::string_view end) {
        std::optional<Expr> value;
        if (in_.next() != end) value = in_.expression();
        in_.need(end);
        return value;
    }

    void read_condition(Statement& result) {
        in_.need("(");
        result.value = up_to(")");
    }

    Kind read(Statement& result) {
        if (in_.take(";")) return Kind::Empty;
        if (in_.take("{")) {
            while (!in_.take("}")) result.parts.push_back(statement());
            return Kind::Block;
        }
        if (in_.take("return")) {
            result.value = up_to(";");
            return Kind::Return;
        }
        if (in_.take("break") || in_.take("continue")) {
            in_.need(";");
            return Kind::Jump;
        }
        if (in_.take("switch")) return read_switch(result);
        if (in_.next() == "case" || in_.next() == "default") {
            if (in_.tokens[in_.at++] == "case") in_.expression();
            in_.need(":");
            return Kind::Label;
        }
        if (in_.starts_type()) {
            read_declaration(result);
            return Kind::Declaration;
        }
        return read_control(result);
    }

    /// One that cannot be read is passed over, and the rest of the function still is.
    Kind read_switch(Statement& result) {
        const std::size_t start = in_.at;
        const std::size_t outer_variables = in_.variables.size();
        try {
            read_condition(result.dispatch.emplace_back(Statement{Kind::Expression, start}));
            if (in_.next() != "{") throw UnknownSyntax();
            result.dispatch.push_back(statement());
            return Kind::Switch;
        } catch (const UnknownSyntax&) {
            result.dispatch.clear();
            in_.variables.resize(outer_variables);
            in_.at = start;
            in_.skip_brackets();
            in_.skip_brackets();
            return Kind::Opaque;
        }
    }

    Kind read_control(Statement& result) {
        Kind kind = Kind::While;
        if (in_.take("do")) {
            result.parts.push_back(statement());
            in_.need("while");
            read_condition(result);
            in_.need(";");
            return Kind::Do;
        }
        if (in_.take("for")) {
            kind = Kind::For;
            in_.need("(");
            if (in_.starts_type()) {
                read_declaration(result);
            } else {
                result.start = up_to(";");
            }
            result.value = up_to(";");
            result.step = up_to(")");
        } else if (in_.next() == "if" || in_.next() == "while") {
            if (in_.tokens[in_.at++] == "if") kind = Kind::If;
            read_condition(result);
        } else {
            result.value = up_to(";");
            return Kind::Expression;
        }
        result.parts.push_back(statement());
        if (kind == Kind::If && in_.take("else")) result.parts.push_back(statement());
        return kind;
    }

    void read_declaration(Statement& result) {
        Tokens base;
        while (in_.starts_type()) {
            base.push_back(in_.tokens[in_.at++]);
            if (is_one_of(base.back().text, {"static", "typedef", "extern"})) throw UnknownSyntax();
            if (is_one_of(base.back().text, {"struct", "union", "enum"})) ++in_.at;
        }
        do {
            const std::size_t first = in_.at;
            const bool is_grouped = in_.take("(");
            while (in_.take("*") || in_.take("const")) {
            }
            if (!in_.next().is_word()) throw UnknownSyntax();
            Declarator declarator{in_.variables.size(), in_.at++, {}};
            if (is_grouped) in_.need(")");
            while (in_.next() == "[") in_.skip_brackets();
            Tokens whole = base;
            for (std::size_t i = first; i < in_.at; ++i) whole.push_back(in_.tokens[i]);
            in_.variables.push_back(
                declared(in_.tokens[declarator.name].text, whole, in_.at, survey_));
            if (in_.take("=")) declarator.value = in_.assignment();
            in_.variables[declarator.variable].from = in_.at;
            result.declared.push_back(std::move(declarator));
        } while (in_.take(","));
        in_.need(";");
    }

    const Chunk& function_;
    const Survey& survey_;
    ExpressionParser in_;
};

}  // namespace

std::size_t extent_of_syntax(const Chunk& function, const Survey& survey, const Callees& known) {
    if (function.tokens.size() > most_tokens) return 0;
    StatementParser parser(function, survey, known);
    try {
        parser.run();
        return function.tokens.size();
    } catch (const UnknownSyntax&) {
        return std::min(parser.place(), function.tokens.size() - 1);
    }
}

std::optional<Syntax> parse_function(const Chunk& function, const Survey& survey,
                                     const Callees& known) {
    if (function.tokens.size() > most_tokens || function.state != ChunkState::Kept)
        return std::nullopt;
    try {
        return StatementParser(function, survey, known).run();
    } catch (const UnknownSyntax&) {
        return std::nullopt;
    }
}

}  // namespace dessin
