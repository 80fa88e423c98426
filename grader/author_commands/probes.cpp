#include "author_commands/probes.h"

#include <fmt/format.h>

#include "sheets/squelette_types.h"
#include "support/text.h"
#include "syntax/declarations.h"
#include "syntax/expressions.h"
#include "syntax/syntax.h"

namespace dessin {
namespace {

/// Each branch is told once in a call from outside, and so are the first calls to exercises.
constexpr std::string_view probe_text = R"(
static char dessin_seen[@] = {0};
static int dessin_depth = 0, dessin_told = 0;
static int dessin_takes(int branch, int outcome) {
    if (!dessin_seen[branch + outcome]) dessin_note("\n@branch %d\n", branch + outcome);
    dessin_seen[branch + outcome] = 1;
    return outcome;
}
static int dessin_order(int branch, int wanted, double a, double b) {
    int order = (a > b) - (a < b);
    if (order == wanted) dessin_takes(branch, 0);
    return order;
}
static int dessin_begin(int branch) {
    if (dessin_depth++ == 0) __builtin_memset(dessin_seen, dessin_told = 0, sizeof dessin_seen);
    return dessin_takes(branch, 0);
}
static void dessin_leave(int *unused) { dessin_depth--; }
)";

std::string telling_arguments(const Function* exercise, const Syntax& syntax) {
    if (exercise == nullptr || syntax.parameter_count == 0 ||
        exercise->signature.other_inputs > 0 ||
        std::ranges::any_of(exercise->signature.parameters, &Parameter::is_buffer))
        return "";
    std::string format = "\\n@call " + exercise->name();
    std::string values;
    for (const Variable& one : std::span(syntax.variables).first(syntax.parameter_count)) {
        if (one.name.empty()) return "";
        format += " %.17g";
        values += ", (double)" + one.name;
    }
    return fmt::format(R"(if (dessin_depth > 1 && dessin_told++ < 8) dessin_note("{}\n"{});)",
                       format, values);
}

bool decides(const Token& token) {
    return is_comparison(token.text) ||
           is_one_of(token.text, {"?", "&&", "||", "if", "for", "while", "switch"});
}

class ProbeWriter {
public:
    ProbeWriter(const TopLevelItem& function, const std::string& file, const SymbolTable& symbols,
                std::vector<SolutionBranch>& branches)
        : function_(function),
          tokens_(function.tokens),
          file_(file),
          symbols_(symbols),
          branches_(branches),
          before_(tokens_.size()) {}

    Tokens run(const Function* exercise) {
        const auto syntax = parse_function(function_, symbols_, {});
        before_[function_.body_at + 1] = fmt::format(
            "int dessin_in __attribute__((cleanup(dessin_leave))) = dessin_begin({}); {}",
            add(Branch::Start, 0, ""), syntax ? telling_arguments(exercise, *syntax) : "");
        is_whole = syntax && !uses_a_deciding_macro(function_);
        if (syntax) visit(syntax->body);
        Tokens probed;
        for (std::size_t i = 0; i < before_.size(); ++i) {
            for (const Token& added : lex(before_[i]).tokens)
                probed.push_back({added.kind, added.text, tokens_[i].line, -9});
            probed.push_back(tokens_[i]);
            if (commas_.contains(i)) probed.back().text = ",";
        }
        return probed;
    }

    bool is_whole = false;

private:
    using Branch = SolutionBranch::Kind;

    TokenSpan span(std::size_t first, std::size_t end) const {
        return TokenSpan(tokens_).subspan(first, end - first);
    }

    std::size_t add(Branch kind, std::size_t token, std::string text) {
        branches_.push_back({function_.name, file_, tokens_[token].line, kind, std::move(text)});
        return branches_.size() - 1;
    }

    bool uses_a_deciding_macro(const TopLevelItem& user) {
        return std::ranges::any_of(all_words(user), [&](const Token& word) {
            const TopLevelItem* macro = symbols_.definition(word.text);
            return macro != nullptr && macro->is_macro() && macros_.insert(word.text).second &&
                   (std::ranges::any_of(all_words(*macro), decides) ||
                    uses_a_deciding_macro(*macro));
        });
    }

    void visit(const Expr& expr, bool is_tested) {
        const std::string& sign = tokens_[expr.sign].text;
        const bool joins = expr.kind == Expr::Kind::Binary && is_one_of(sign, {"&&", "||"});
        const bool passes_on =
            expr.kind == Expr::Kind::Group || (expr.kind == Expr::Kind::Prefix && sign == "!");
        const bool compares = expr.kind == Expr::Kind::Binary && is_comparison(sign);
        if ((is_tested || compares) && !joins && !passes_on && expr.kind != Expr::Kind::Number &&
            sign != "true") {
            const std::string test = spell(span(expr.first, expr.end));
            before_[expr.first] +=
                fmt::format(" dessin_takes({}, !!(", add(Branch::False, expr.first, test));
            add(Branch::True, expr.first, test);
            before_[expr.end].insert(0, "))");
            if (compares && is_one_of(sign, {"<=", ">="}) && expr.parts[0].type.is_number() &&
                expr.parts[1].type.is_number()) {
                before_[expr.first] +=
                    fmt::format(" dessin_order({}, {},", add(Branch::Strictly, expr.first, test),
                                sign == "<=" ? -1 : 1);
                commas_.insert(expr.sign);
                before_[expr.end].insert(0, ") " + sign + " 0");
            }
        }
        if (expr.kind == Expr::Kind::Opaque &&
            std::ranges::any_of(span(expr.first, expr.end), decides))
            is_whole = false;
        for (const Statement& inner : expr.statements()) visit(inner);
        for (const Expr& part : expr.parts)
            visit(part, joins || (passes_on && is_tested) ||
                            (expr.kind == Expr::Kind::Choice && &part == expr.parts.data()));
    }

    /// Only the jump enters this block, so falling through from the label above does not count.
    void visit_label(const Statement& label) {
        before_[label.first] += " if (0) {";
        before_[label.end] +=
            fmt::format("dessin_takes({}, 0); }}",
                        add(Branch::Label, label.first, spell(span(label.first, label.end - 1))));
        has_default_ = has_default_ || tokens_[label.first] == "default";
    }

    void visit_switch(const Statement& statement) {
        const bool outer = std::exchange(has_default_, false);
        visit(*statement.value, false);
        visit(statement.parts[0]);
        if (!std::exchange(has_default_, outer))
            before_[statement.end - 1] +=
                fmt::format(" break; default: dessin_takes({}, 0);",
                            add(Branch::Label, statement.first, "default"));
    }

    void visit(const Statement& statement) {
        using Kind = Statement::Kind;
        const bool lacks_braces =
            (statement.kind == Kind::Case && !statement.parts.empty()) ||
            (statement.kind == Kind::Switch && statement.parts[0].kind != Kind::Block);
        if (statement.kind == Kind::Opaque || statement.kind == Kind::Directive || lacks_braces)
            is_whole = false;
        if (statement.is_static || lacks_braces) return;
        if (statement.kind == Kind::Case) visit_label(statement);
        if (statement.kind == Kind::Switch) return visit_switch(statement);
        for (const Declarator& one : statement.declared) {
            if (one.value) visit(*one.value, false);
        }
        if (statement.start) visit(*statement.start, false);
        if (statement.value)
            visit(*statement.value, statement.is_loop() || statement.kind == Statement::Kind::If);
        if (statement.step) visit(*statement.step, false);
        for (const Statement& part : statement.parts) visit(part);
    }

    const TopLevelItem& function_;
    const Tokens& tokens_;
    const std::string& file_;
    const SymbolTable& symbols_;
    std::vector<SolutionBranch>& branches_;
    std::vector<std::string> before_;  ///< What goes before each token.
    std::set<std::size_t> commas_;     ///< The operators that become one.
    std::set<std::string> macros_;
    bool has_default_ = false;
};

}  // namespace

bool add_probes(TopLevelItem& function, const std::string& file, const SymbolTable& symbols,
                const Function* exercise, std::vector<SolutionBranch>& branches) {
    ProbeWriter writer(function, file, symbols, branches);
    function.tokens = writer.run(exercise);
    return writer.is_whole;
}

std::vector<TopLevelItem> probe_functions(std::size_t branch_count) {
    const std::string text =
        replace_all(std::string(probe_text), "[@]", fmt::format("[{}]", branch_count + 1));
    return split_items(lex(text).tokens, {}, squelette_type_names());
}

}  // namespace dessin
