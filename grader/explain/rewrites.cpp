#include "explain/rewrites.h"

#include <climits>

#include "explain/edits/mends.h"
#include "support/text.h"
#include "syntax/declarations.h"

namespace dessin {
namespace {

class Rewriter {
public:
    Rewriter(const GradingContext& grading, const TopLevelItem& helper)
        : grading_(grading), helper_(helper), index_(grading.index_of(helper)) {}

    Causes run() {
        if (helper_.is_macro()) rewrite_macro();
        const auto syntax = helper_.is_function()
                                ? parse_function(helper_, grading_.symbols, grading_.predeclared)
                                : std::nullopt;
        if (syntax) {
            widen_head(*syntax);
            swap_for_real(*syntax);
        }
        if (helper_.is_function() && grading_.sheet.helpers.contains(helper_.name)) replace_whole();
        return std::move(causes_);
    }

private:
    void add(MistakeKind kind, int rank, int line, const std::string& word, const Splices& splices,
             Penalty penalty = Penalty::Mistake) {
        const std::string code = code_of(kind);
        Finding finding =
            grading_.finding_at(helper_, line, kind,
                                {"hint.rewrite." + code, {{"name", helper_.name}, {"word", word}}});
        finding.key = code + " in " + helper_.name;
        causes_.push_back({finding, penalty, splices, mends_of(splices, grading_.program.unit),
                           rank, helper_.name});
    }

    void rewrite_macro() {
        const Tokens words = all_words(helper_);
        const auto start = takes_arguments(words) ? std::find(words.begin(), words.end(), ")") + 1
                                                  : words.begin() + 2;
        if (start >= words.end() || std::any_of(start, words.end(), [](const Token& word) {
                return is_one_of(word.text, {";", "{", "#", "##"});
            }))
            return;
        const auto with = [&](const std::function<std::string(const Token&)>& spelling) {
            std::string text = "#" + spell({words.begin(), start}) + " (";
            for (auto word = start; word != words.end(); ++word) text += " " + spelling(*word);
            return Splices{{index_, 0, 1, text + " )"}};
        };
        const auto is_parameter = [&](const Token& word) {
            return word.is_word() && std::find(words.begin() + 2, start, word.text) != start;
        };
        const auto guarded = [&](const Token& word) {
            return is_parameter(word) ? "(" + word.text + ")" : word.text;
        };
        const auto changed = [&](const Token& at, const std::string& text) {
            return with([&](const Token& word) { return &word == &at ? text : guarded(word); });
        };
        const int line = helper_.first_line();
        static const std::multimap<std::string, std::string> others{
            {"<", ">"},  {">", "<"},   {"<=", ">="}, {">=", "<="}, {"+", "-"},
            {"-", "+"},  {"&&", "||"}, {"||", "&&"}, {"<", "<="},  {"<=", "<"},
            {">", ">="}, {">=", ">"},  {"+", "*"}};
        int depth = 0;
        bool is_bare = false;
        for (auto word = start; word != words.end(); ++word) {
            depth += bracket_step(*word);
            is_bare =
                is_bare ||
                (depth == 0 && word->kind == TokenKind::Symbol && *word != ")" && word != start) ||
                (is_parameter(*word) &&
                 (word[-1] != "(" || word + 1 == words.end() || word[1] != ")"));
        }
        if (is_bare) add(kinds::macro_parentheses, 0, line, "", with(guarded));
        for (auto word = start; word != words.end(); ++word) {
            if (*word == ")" && word[-1] == "int" && word + 1 != words.end() && word[1] == "(") {
                const bool adds_a_half = contains(helper_.tokens[0].text, ".5");
                add(adds_a_half ? kinds::cast_not_floor : kinds::truncated, 1, line, "",
                    changed(*word, adds_a_half ? ") __builtin_floor" : ") __builtin_round"),
                    Penalty::Slip);
            }
            if (contains(helper_.name, "PI") && word->kind == TokenKind::Number &&
                words.size() == 3 && word->text.size() < 6)
                add(kinds::wrong_constant, 2, line, word->text,
                    changed(*word, "3.14159265358979323846"));
            for (auto [one, end] = others.equal_range(word->text); one != end; ++one)
                add(kinds::wrong_operator, 2, line, word->text, changed(*word, one->second));
        }
    }

    static bool any_expression(const Statement& statement,
                               const std::function<bool(const Statement&, const Expr&)>& test) {
        const std::function<bool(const Expr&)> within = [&](const Expr& expr) {
            return test(statement, expr) || std::ranges::any_of(expr.parts, within);
        };
        return (statement.value && within(*statement.value)) ||
               std::ranges::any_of(
                   statement.declared,
                   [&](const Declarator& one) { return one.value && within(*one.value); }) ||
               std::ranges::any_of(statement.parts, [&](const Statement& part) {
                   return any_expression(part, test);
               });
    }

    /// Calls `visit` on each call to the helper, with the item that makes it.
    void for_each_call(const std::function<void(const TopLevelItem&, const Expr&)>& visit) const {
        for (const TopLevelItem& item : grading_.program.unit.items) {
            const bool calls = item.is_function() &&
                               std::find(item.body().begin(), item.body().end(), helper_.name) !=
                                   item.body().end();
            const auto syntax =
                calls ? parse_function(item, grading_.symbols, grading_.predeclared) : std::nullopt;
            if (!syntax) continue;
            any_expression(syntax->body, [&](const Statement&, const Expr& expr) {
                if (expr.kind == Expr::Kind::Call && item.tokens[expr.first] == helper_.name)
                    visit(item, expr);
                return false;
            });
        }
    }

    /// Its prototypes would no longer agree with a new head.
    Splices with_prototypes(Splices splices) const {
        TopLevelItem mended = helper_;
        for (auto one = splices.rbegin(); one != splices.rend(); ++one) {
            if (one->item == index_) apply_splice(mended, *one);
        }
        for (const TopLevelItem& item : grading_.program.unit.items) {
            if (item.is_prototype() && item.name == helper_.name)
                splices.push_back(
                    {grading_.index_of(item), 0, item.tokens.size(), spell(mended.head()) + ";"});
        }
        return splices;
    }

    void widen_head(const Syntax& syntax) {
        const auto widen = [&](MistakeKind kind, TokenSpan declaration, const std::string& word) {
            const auto type = std::find(declaration.begin(), declaration.end(), "int");
            if (type == declaration.end()) return;
            const auto at = static_cast<std::size_t>(&*type - helper_.tokens.data());
            add(kind, 0, type->line, word, with_prototypes({{index_, at, at + 1, "double"}}));
        };
        const auto returns_real = [&](const Statement& statement, const Expr& expr) {
            return statement.kind == Statement::Kind::Return && statement.value &&
                   &expr == &*statement.value && expr.type.is_real();
        };
        if (syntax.result.is_whole() && any_expression(syntax.body, returns_real))
            widen(kinds::whole_result, helper_.head().first(helper_.name_at), "");
        std::set<std::size_t> given_reals;
        for_each_call([&](const TopLevelItem&, const Expr& call) {
            for (std::size_t i = 0; i < std::min(call.parts.size(), syntax.parameter_count); ++i) {
                if (call.parts[i].type.is_real() && syntax.variables[i].type.is_whole())
                    given_reals.insert(i);
            }
        });
        for (const std::size_t i : given_reals)
            widen(kinds::whole_parameter, parameters_of(helper_)[i], syntax.variables[i].name);
    }

    /// It exchanges its own two parameters, which are copies.
    void swap_for_real(const Syntax& syntax) {
        if (syntax.parameter_count != 2 || syntax.result != CType() ||
            syntax.variables[0].type != syntax.variables[1].type)
            return;
        int line = INT_MAX;
        for (const Variable& parameter : std::span(syntax.variables).first(2)) {
            const auto assigns = [&](const Statement&, const Expr& expr) {
                const bool does = expr.kind == Expr::Kind::Assign &&
                                  expr.parts[0].kind == Expr::Kind::Name &&
                                  helper_.tokens[expr.first] == parameter.name;
                if (does) line = std::min(line, helper_.tokens[expr.first].line);
                return does;
            };
            if (!any_expression(syntax.body, assigns)) return;
        }
        Splices splices;
        for_each_call([&](const TopLevelItem& item, const Expr& call) {
            if (call.parts.size() != 2) return;
            const auto place = [&](const Expr& part) {
                const std::string text =
                    spell(TokenSpan(item.tokens).subspan(part.first, part.end - part.first));
                return text.starts_with('&') ? text.substr(1) : text;
            };
            splices.push_back({grading_.index_of(item), call.first, call.end,
                               fmt::format("({{ __auto_type old_ = {0}; {0} = {1}; {1} = old_; }})",
                                           place(call.parts[0]), place(call.parts[1]))});
        });
        if (!splices.empty()) add(kinds::swap_by_value, 0, line, "", splices);
    }

    /// The statement says what it must do, so the reference's can take its place.
    void replace_whole() {
        const std::string& right = grading_.sheet.helpers.at(helper_.name);
        if (parameters_of(split_valid_items(lex(right).tokens).at(0)).size() !=
            parameters_of(helper_).size())
            return;
        const std::size_t body = right.find('{');
        add(kinds::faulty_helper, 9, helper_.first_line(), "",
            with_prototypes(
                {{index_, helper_.tokens[0] == "static" ? 1U : 0U, helper_.body_at,
                  right.substr(0, body)},
                 {index_, helper_.body_at, helper_.tokens.size(), right.substr(body)}}));
        causes_.back().finding.in_function = true;
        causes_.back().finding.source.clear();
    }

    const GradingContext& grading_;
    const TopLevelItem& helper_;
    std::size_t index_;
    Causes causes_;
};

}  // namespace

Causes rewrites_of(const GradingContext& grading, const TopLevelItem& helper) {
    return Rewriter(grading, helper).run();
}

}  // namespace dessin
