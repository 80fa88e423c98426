#include "explain/edits/control_flow.h"
#include "explain/edits/edit.h"
#include "support/text.h"

namespace dessin {
namespace {

using StatementKind = Statement::Kind;

/// The statements from the first up to the next one that is `picked`.
template <typename Test>
std::span<const Statement> statements_before(std::span<const Statement> statements, Test picked) {
    return {statements.begin(), std::find_if(statements.begin() + 1, statements.end(), picked)};
}

class StatementEditor {
public:
    StatementEditor(std::span<const Statement> statements, std::size_t index,
                    const EditContext& context)
        : all_(statements.subspan(index)),
          rest_(statements_before(all_, std::mem_fn(&Statement::is_label))),
          self_(rest_[0]),
          is_first_(
              std::ranges::all_of(statements.first(index),
                                  [&](const Statement& one) { return context.is_inert(one); })),
          context_(context) {}

    Edits run() {
        if (self_.kind == StatementKind::Jump && is_in_a_loop(self_.first, context_.syntax.body))
            add(kinds::wrong_jump, self_,
                context_.word(self_.first) == "break" ? "continue;" : "break;");
        if (self_.kind == StatementKind::Declaration)
            edits_ = wider_types(statements_before(all_, is_a_case), context_);
        if (all_.size() > 1 && is_a_case(all_[1])) add_break();
        if (self_.kind == StatementKind::If) edit_alternatives();
        if (self_.is_loop()) edit_loop();
        if (self_.kind == StatementKind::If || self_.kind == StatementKind::For ||
            self_.kind == StatementKind::While)
            edit_braces();
        if (self_.kind == StatementKind::Expression || self_.kind == StatementKind::Jump ||
            self_.kind == StatementKind::Goto ||
            (self_.kind == StatementKind::If && self_.parts.size() == 1) ||
            (self_.kind == StatementKind::Return && !self_.value))
            add(kinds::extra_statement, self_, ";");
        add_assignment_edits(rest_, context_, edits_);
        if (!context_.prints) move();
        add_return();
        return std::move(edits_);
    }

private:
    std::string text(const Statement& one) const { return context_.text(one.first, one.end); }

    void add(RankedKind what, const Statement& last, const std::string& replacement,
             std::size_t blamed = SIZE_MAX) {
        edits_.push_back({what, code_of(what.kind), self_.first, last.end, replacement, blamed});
    }

    static bool is_a_case(const Statement& one) { return one.kind == StatementKind::Case; }

    void add_break() {
        const bool goes_on = self_.kind != StatementKind::Jump &&
                             self_.kind != StatementKind::Goto &&
                             self_.kind != StatementKind::Return;
        if (goes_on && self_.kind != StatementKind::Declaration)
            add(kinds::missing_break, self_, text(self_) + " break;", self_.end - 1);
    }

    void edit_alternatives() {
        if (const Statement& branch = self_.parts.back();
            branch.kind == StatementKind::Block && branch.parts.size() > 1 &&
            branch.parts.back().kind == StatementKind::Expression &&
            context_.can_move(branch.parts.back(), self_.first)) {
            const Statement& last = branch.parts.back();
            add(kinds::wrong_block, self_,
                context_.text(self_.first, last.first) + " } " + text(last), last.first);
        }
        if (self_.parts.size() == 2)
            add(kinds::wrong_else, self_,
                context_.text(self_.first, self_.parts[0].end) + " " + text(self_.parts[1]),
                self_.parts[0].end);
        if (self_.parts.size() == 1 && rest_.size() > 1 &&
            rest_[1].kind != StatementKind::Declaration)
            add(kinds::wrong_else, rest_[1], text(self_) + " else " + text(rest_[1]),
                rest_[1].first);
    }

    void edit_braces() {
        const Statement& body = self_.parts.back();
        if (body.kind == StatementKind::Block || !self_.value ||
            self_.value->kind == Expr::Kind::Number)
            return;
        const std::string head = context_.text(self_.first, body.first);
        for (std::size_t last = 1; last < std::min<std::size_t>(rest_.size(), 4) &&
                                   rest_[last].kind != StatementKind::Declaration;
             ++last) {
            const bool stray = body.kind == StatementKind::Empty;
            add(stray ? kinds::stray_semicolon : kinds::missing_braces, rest_[last],
                head + " { " + context_.text(body.first, rest_[last].end) + " }");
        }
    }

    bool changes(const Statement& statement, const std::string& name) const {
        const Tokens& tokens = context_.function.tokens;
        for (std::size_t at = statement.first + 1; at + 1 < statement.end; ++at) {
            if (tokens[at] == name &&
                (is_one_of(tokens[at - 1].text, {"++", "--", "&"}) ||
                 is_one_of(tokens[at + 1].text, {"++", "--", "=", "+=", "-=", "*=", "/="})))
                return true;
        }
        return false;
    }

    /// Each version copies the loop, so the rarer steps are only for one that `is_stuck`.
    void add_steps(const Variable& variable, bool is_stuck) {
        const Statement& body = self_.parts[0];
        const auto add_body = [&](int rank, const std::string& statements) {
            add({kinds::missing_step, rank}, self_,
                context_.text(self_.first, body.first) + " { " + statements + " }");
        };
        for (const char* step : {"++;", "--;"}) {
            add_body(3, text(body) + " " + variable.name + step);
            if (is_stuck) add_body(3, variable.name + step + " " + text(body));
        }
        for (const std::size_t i : context_.variables_at(self_.first)) {
            const Variable& step = context_.syntax.variables[i];
            if (is_stuck && i >= context_.syntax.parameter_count && step.type.is_number())
                add_body(4, text(body) + " " + variable.name + " += " + step.name + ";");
        }
    }

    void edit_loop() {
        if (!self_.value || self_.kind == StatementKind::Do) return;
        const auto condition =
            TokenSpan(context_.function.tokens)
                .subspan(self_.value->first, self_.value->end - self_.value->first);
        const bool is_stuck = std::ranges::none_of(condition, [&](const Token& word) {
            return word.is_word() && changes(self_, word.text);
        });
        for (const std::size_t i : context_.variables_at(self_.value->first)) {
            const Variable& variable = context_.syntax.variables[i];
            if (!variable.type.is_number() ||
                std::find(condition.begin(), condition.end(), variable.name) == condition.end())
                continue;
            if (!self_.step) add_steps(variable, is_stuck);
            const std::string start = first_value(context_.syntax.body, i);
            if (!start.empty() && !self_.start && self_.declared.empty())
                add(kinds::not_reset, self_, variable.name + " = " + start + "; " + text(self_));
        }
    }

    std::string first_value(const Statement& statement, std::size_t variable) const {
        const auto found = std::ranges::find(statement.declared, variable, &Declarator::variable);
        if (found != statement.declared.end())
            return found->value ? context_.text(*found->value) : "";
        for (const Statement& part : statement.parts) {
            if (std::string value = first_value(part, variable); !value.empty()) return value;
        }
        return "";
    }

    void move() {
        const auto is_movable = [](const Statement& one) {
            return one.kind == StatementKind::Expression || one.kind == StatementKind::If;
        };
        if (rest_.size() < 2 || !is_movable(self_)) return;
        const auto declaration =
            std::ranges::find(rest_, StatementKind::Declaration, &Statement::kind);
        std::span<const Statement> run{rest_.begin(), declaration};
        while (!run.empty() && context_.is_inert(run.back())) run = run.first(run.size() - 1);
        if (run.size() < 2) return;
        const auto is_call = [](const Statement& one) {
            return one.kind == StatementKind::Expression && one.value &&
                   one.value->kind == Expr::Kind::Call;
        };
        if (std::ranges::all_of(run, is_call)) return;
        if (is_movable(run[1]) && !(is_call(self_) && is_call(run[1])))
            add(kinds::wrong_order, run[1], text(run[1]) + " " + text(self_));
        if (!is_first_ || run.size() < 3 || run.size() > 5) return;
        add(kinds::wrong_order, run.back(),
            context_.text(self_.end, run.back().end) + " " + text(self_));
        add(kinds::wrong_order, run.back(),
            text(run.back()) + " " + context_.text(self_.first, run.back().first),
            run.back().first);
    }

    void add_return() {
        const Syntax& syntax = context_.syntax;
        if (!syntax.result.is_number() || context_.outermost().empty() ||
            context_.outermost().back() != &self_ || self_.kind == StatementKind::Return ||
            self_.kind == StatementKind::Declaration)
            return;
        for (const std::size_t i : context_.variables_at(self_.end)) {
            if (syntax.variables[i].type.is_number())
                add(kinds::missing_return, self_,
                    text(self_) + " return " + syntax.variables[i].name + ";");
        }
    }

    std::span<const Statement> all_;   ///< To the end of the block...
    std::span<const Statement> rest_;  ///< ...or to the next label.
    const Statement& self_;
    bool is_first_;
    const EditContext& context_;
    Edits edits_;
};

}  // namespace

Edits statement_edits(std::span<const Statement> statements, std::size_t index,
                      const EditContext& context) {
    return StatementEditor(statements, index, context).run();
}

}  // namespace dessin
