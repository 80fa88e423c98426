#include <fmt/format.h>

#include <numbers>

#include "explain/edits/edit.h"
#include "explain/edits/stepping.h"
#include "support/text.h"

namespace dessin {
namespace {

/// The same for `xc` and `yc`, as a slip is often made once for each axis.
std::string either_axis(const std::string& text) {
    return replace_all(text, "y", "x");
}

/// Such as `image[i][j].red`. Adding 1 to that would only imitate a rounding.
bool is_in_a_table(const Expr& expr) {
    const auto is_a_part = [](const Expr& one) {
        return one.kind == Expr::Kind::Index || one.kind == Expr::Kind::Member;
    };
    return is_a_part(expr) && !expr.parts.empty() && is_a_part(expr.parts[0]);
}

/// Whether the variable, or one that is then computed from it, stands between square brackets.
bool reaches_an_index(std::string_view variable, TokenSpan body) {
    std::set<std::string_view> derived{variable};
    std::string_view assigned;
    int depth = 0;
    for (std::size_t i = 1; i < body.size(); ++i) {
        const Token& token = body[i];
        if (token == "[" || token == "]") depth += bracket_step(token);
        if (token == "=" || token == ";")
            assigned = token == "=" ? body[i - 1].text : std::string_view();
        if (!token.is_word() || !derived.contains(token.text)) continue;
        if (depth > 0) return true;
        derived.insert(assigned);
    }
    return false;
}

Operand operand_of(const Variable& variable) {
    return variable.is_float         ? Operand::Float
           : variable.type.is_real() ? Operand::Double
                                     : Operand::Int;
}

class ValueEditor {
public:
    ValueEditor(const Expr& expr, Use use, const EditContext& context)
        : expr_(expr),
          use_(use),
          context_(context),
          text_(expr.end - expr.first == 1 ? context.text(expr) : "(" + context.text(expr) + ")") {}

    Edits run() {
        const bool is_leaf = expr_.kind == Expr::Kind::Name || expr_.kind == Expr::Kind::Number;
        if (expr_.kind == Expr::Kind::Number) edit_constant();
        if (expr_.type.is_real() && use_.narrowed) {
            const bool adds_a_half = contains(text_, "0.5");
            add({kinds::truncated, adds_a_half ? 2 : 1}, Operation::Round, "round" + bracketed());
            add({kinds::cast_not_floor, adds_a_half ? 1 : 2}, Operation::Floor,
                "floor" + bracketed());
        }
        if (expr_.kind != Expr::Kind::Number && !context_.prints) edit_by_function();
        if (use_.whole_value && expr_.kind != Expr::Kind::Number && !is_in_a_table(expr_)) {
            const int rank = use_.is_index && expr_.kind == Expr::Kind::Binary ? 3 : 4;
            for (const int change : {1, -1})
                add({use_.compared ? kinds::wrong_bound : kinds::off_by_one, rank}, Operation::Add,
                    fmt::format("{} {:+}", text_, change), change);
        }
        if (expr_.kind == Expr::Kind::Name) edit_timing();
        for (const std::size_t i : context_.variables_at(expr_.first)) {
            const Variable& variable = context_.syntax.variables[i];
            if (variable.plain && (!variable.type.is_real() || expr_.type.is_real()))
                with_variable(variable, i, is_leaf);
        }
        for (std::size_t i = 0; i < context_.sizes.size(); ++i)
            with_variable({context_.sizes[i], {CType::Base::Int}},
                          context_.syntax.variables.size() + i, is_leaf, true);
        return std::move(edits_);
    }

private:
    std::string bracketed() const { return "(" + context_.text(expr_) + ")"; }

    void add(RankedKind what, Operation operation, const std::string& text, double value = 0,
             Operand operand = Operand::Constant) {
        Edit edit{what,
                  fmt::format("{} {} {}", code_of(what.kind), static_cast<int>(operation),
                              operand == Operand::Constant ? value : 0),
                  expr_.first, expr_.end,
                  use_.whole_value || lex(text).tokens.size() == 1 ? text : "(" + text + ")"};
        edit.on = {.operation = operation,
                   .operand = operand,
                   .whole = expr_.type.is_whole(),
                   .value = value};
        edits_.push_back(std::move(edit));
    }

    void edit_constant() {
        const double value = std::strtod(text_.c_str(), nullptr);
        std::set<double> others{value + 1, value - 1, 0, 1, 2, 255, -value};
        if (expr_.type.is_real()) others.insert({0.5, std::numbers::pi});
        const auto multiplies = [&](std::string_view word) {
            return (context_.word(expr_.end) == "*" &&
                    contains(context_.word(expr_.end + 1), word)) ||
                   (context_.word(expr_.first - 1) == "*" &&
                    contains(context_.word(expr_.first - 2), word));
        };
        // These would pass by accident: no angle is meant as 3π, and no factor as 0.
        if (multiplies("PI")) others = {1, 2};
        if (multiplies("")) others.erase(0);
        others.erase(value);
        for (const double other : others) {
            const bool is_next = std::abs(other - value) == 1;
            add({kinds::wrong_constant, is_next ? 2 : 3}, Operation::Replace,
                fmt::format("{:g}", other), other);
            if (is_next) edits_.back().move = other > value ? "one more" : "one less";
        }
    }

    /// A formula written for a cursor's old value is given its new one, or the reverse.
    void edit_timing() {
        const auto step = use_.assigned.empty() || use_.assigned == text_
                              ? std::nullopt
                              : stepping_at(expr_.first, context_);
        if (!step) return;
        const int change = step->is_done ? -step->direction : step->direction;
        add(step->is_done ? kinds::stepped_too_early : kinds::stepped_too_late, Operation::Add,
            fmt::format("{} {:+}", text_, change), change);
        edits_.back().move = code_of(edits_.back().kind) + std::string(use_.assigned);
    }

    /// Elsewhere a missing `abs` is rare, and adding one often passes by accident.
    bool may_be_a_difference() const {
        if (expr_.kind != Expr::Kind::Name) return contains(text_, "-");
        const Tokens& tokens = context_.function.tokens;
        const auto ends_value = [](const Token& token) { return token == ";" || token == ","; };
        for (auto token = tokens.begin(); token + 1 != tokens.end(); ++token) {
            const auto end = *token == text_ && token[1] == "="
                                 ? std::find_if(token, tokens.end(), ends_value)
                                 : token;
            if (std::find(token, end, "-") != end) return true;
        }
        return text_.starts_with('d');
    }

    bool is_a_position() const {
        return use_.is_index || use_.compared ||
               (context_.word(expr_.first - 1) == "=" &&
                reaches_an_index(context_.word(expr_.first - 2), context_.function.body()));
    }

    bool is_a_sum_of_squares(const Expr& sum) const {
        if (sum.kind == Expr::Kind::Group) return is_a_sum_of_squares(sum.parts[0]);
        const auto is_a_square = [&](const Expr& term) {
            if (term.parts.size() != 2) return false;
            const std::string second = context_.text(term.parts[1]);
            return term.kind == Expr::Kind::Call
                       ? context_.word(term.first) == "pow" && second == "2"
                       : context_.word(term.sign) == "*" && context_.text(term.parts[0]) == second;
        };
        return sum.kind == Expr::Kind::Binary && context_.word(sum.sign) == "+" &&
               std::ranges::all_of(sum.parts, is_a_square);
    }

    void edit_by_function() {
        // In a table of weights, `-1` has the wrong sign, and no missing `abs`.
        if (expr_.kind == Expr::Kind::Prefix && expr_.parts[0].kind == Expr::Kind::Number)
            return add(kinds::wrong_sign, Operation::Multiply, context_.text(expr_.parts[0]), -1);
        if (!is_one_of(context_.word(expr_.first - 2), {"abs", "fabs", "labs"}) ||
            !use_.whole_value)
            add({kinds::missing_abs, may_be_a_difference() ? 2 : 4}, Operation::Absolute,
                (expr_.type.is_real() ? "fabs" : "abs") + bracketed());
        add({kinds::wrong_sign, 4}, Operation::Multiply, "-" + text_, -1);
        add(kinds::missing_square, Operation::Square, text_ + " * " + text_);
        add(kinds::missing_factor, Operation::Multiply, "2 * " + text_, 2);
        add({kinds::missing_factor, use_.compared ? 3 : 5}, Operation::Divide, text_ + " / 2", 2);
        if (context_.may_clamp && (use_.narrowed || (use_.whole_value && expr_.type.is_whole())))
            add(is_a_position() ? kinds::out_of_range : kinds::not_saturated, Operation::Clamp,
                context_.sheet.functions.contains("clamp")
                    ? "clamp" + bracketed()
                    : "fmin(fmax(" + context_.text(expr_) + ", 0), 255)");
        if (!expr_.type.is_real()) return;
        add(is_a_sum_of_squares(expr_) ? RankedKind(kinds::missing_square, 2)
                                       : kinds::missing_square,
            Operation::Root, "sqrt" + bracketed());
        add(kinds::degrees, Operation::Multiply, text_ + " * M_PI / 180", std::numbers::pi / 180);
    }

    void with_variable(const Variable& variable, std::size_t number, bool is_leaf,
                       bool is_size = false) {
        const std::string& name = variable.name;
        const auto with = [&](RankedKind what, Operation operation, const std::string& text) {
            add(what, operation, text, static_cast<double>(number), operand_of(variable));
            edits_.back().move +=
                either_axis(name) + (what.rank > 3 ? " " + either_axis(text_) : "");
        };
        if (is_leaf && name != text_ && variable.type.is_real() == expr_.type.is_real()) {
            const bool is_name = expr_.kind == Expr::Kind::Name;
            with({is_name ? kinds::wrong_name : kinds::wrong_constant, is_name ? 2 : 4},
                 Operation::Replace, name);
            const auto [a, b] = std::minmax({either_axis(name), either_axis(text_)});
            edits_.back().move = "name " + a + " " + b;
        }
        if (is_size && use_.is_index && expr_.kind == Expr::Kind::Name)
            with(kinds::y_flipped, Operation::Mirror, name + " - 1 - " + text_);
        if (context_.prints || is_size || expr_.kind == Expr::Kind::Number) return;
        // `i < n - i` would only mimic a division by two.
        const bool bounds_it = use_.compared && context_.word(expr_.first - 2) == name;
        if ((use_.whole_value || is_leaf) && name != text_ && !bounds_it) {
            with({kinds::missing_offset, use_.whole_value ? 3 : 4}, Operation::Add,
                 name + " + " + text_);
            with({kinds::missing_offset, use_.whole_value ? 3 : 4}, Operation::Subtract,
                 "(" + text_ + " - " + name + ")");
        }
        if (use_.whole_value)
            with({kinds::wrong_sign, 5}, Operation::SubtractFrom, name + " - " + text_);
        with(kinds::missing_factor, Operation::Multiply, name + " * " + text_);
        if (expr_.type.is_real())
            with(kinds::missing_factor, Operation::Divide, text_ + " / " + name);
    }

    const Expr& expr_;
    Use use_;
    const EditContext& context_;
    std::string text_;
    Edits edits_;
};

}  // namespace

Edits value_edits(const Expr& expr, Use use, const EditContext& context) {
    return ValueEditor(expr, use, context).run();
}

Edits missing_updates(const Expr& tested, const Statement& branch, const EditContext& context) {
    const std::string name = context.text(tested);
    const TokenSpan all = context.function.tokens;
    const std::string code = replace_all(spell(all), " ", "");
    const auto is_updated = [&](TokenSpan part) {
        return std::ranges::adjacent_find(part, [&](const Token& one, const Token& next) {
                   return one == name && is_one_of(next.text, {"+=", "-=", "="});
               }) != part.end();
    };
    const std::vector<std::size_t> visible = context.variables_at(tested.first);
    const auto is_it = [&](std::size_t i) {
        return context.syntax.variables[i].name == name && context.syntax.variables[i].plain;
    };
    if (branch.kind != Statement::Kind::Block || std::ranges::none_of(visible, is_it) ||
        is_updated(all.subspan(branch.first, branch.end - branch.first)) ||
        !(contains(code, name + "+=") || contains(code, name + "=" + name)))
        return {};
    Edits edits;
    for (const std::size_t i : visible) {
        const Variable& other = context.syntax.variables[i];
        if (!other.plain || is_it(i)) continue;
        for (const auto& [operation, words] : {std::pair{Operation::Subtract, "-="},
                                               {Operation::SubtractTwice, "-= 2 *"},
                                               {Operation::Add, "+="},
                                               {Operation::AddTwice, "+= 2 *"}}) {
            const std::string text = fmt::format("{} {} {};", name, words, other.name);
            Edit& edit = edits.emplace_back(Edit{kinds::missing_update, text, branch.first + 1,
                                                 branch.first + 1, text, tested.first});
            edit.on = {.operation = operation,
                       .operand = operand_of(other),
                       .value = static_cast<double>(i)};
        }
    }
    return edits;
}

Edits first_values(const Declarator& declarator, const EditContext& context) {
    std::vector<std::string> values{"0", "1"};
    for (const std::size_t i : context.variables_at(declarator.name)) {
        if (context.syntax.variables[i].type.is_number())
            values.push_back(context.syntax.variables[i].name);
    }
    Edits edits;
    for (const std::string& value : values)
        edits.push_back({kinds::unset_variable, "unset", declarator.end, declarator.end,
                         "= " + value, declarator.name});
    return edits;
}

}  // namespace dessin
