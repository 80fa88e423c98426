#include <fmt/format.h>

#include <numeric>

#include "explain/edits/edit.h"
#include "explain/edits/stepping.h"
#include "explain/edits/word_edits.h"
#include "support/text.h"
#include "syntax/expressions.h"

namespace dessin {
namespace {

using ExprKind = Expr::Kind;

class ExpressionEditor {
public:
    ExpressionEditor(const Expr& whole, const EditContext& context)
        : whole_(whole), context_(context) {}

    Edits run(bool is_condition) {
        visit(whole_, is_condition);
        if (!is_condition && whole_.kind == ExprKind::Binary &&
            context_.word(whole_.sign) == "==" && whole_.parts[0].kind == ExprKind::Name)
            change_token(kinds::test_for_assignment, whole_.sign, "=");
        mend_carets(whole_, context_, edits_);
        round_results(whole_, context_, edits_);
        add_repeated_edits(whole_, context_, edits_);
        return std::move(edits_);
    }

private:
    void add(RankedKind what, const Expr& expr, const std::string& text,
             const std::string& move = "") {
        edits_.push_back({what, code_of(what.kind) + move, expr.first, expr.end, text, expr.sign});
    }

    void change_token(RankedKind what, std::size_t at, const std::string& text) {
        edits_.push_back({what, context_.word(at) + " " + text, at, at + 1, text});
    }

    void visit(const Expr& expr, bool is_tested) {
        const std::string& sign = context_.word(expr.sign);
        if (expr.kind == ExprKind::Binary) edit_binary(expr, sign);
        if (expr.kind == ExprKind::Assign) edit_assignment(expr, sign, is_tested);
        if (expr.kind == ExprKind::Call) edit_call(expr, sign);
        if (unit_step(expr, context_) > 0) step_either_way(expr);
        if (expr.kind == ExprKind::Cast && expr.type.is_whole() && expr.parts[0].type.is_real())
            add(kinds::rounded_too_early, expr, context_.text(expr.parts[0]));
        if (expr.kind == ExprKind::Text) {
            for (const std::string& other : other_formats(context_.word(expr.end - 1)))
                change_token(kinds::wrong_format, expr.end - 1, other);
        }
        if (expr.kind == ExprKind::Name && (expr.type.depth == 1 || is_table_of_structs(expr)))
            rename(expr);
        if (expr.kind == ExprKind::Member) change_member(expr);
        if (expr.kind == ExprKind::Index && expr.parts[0].kind == ExprKind::Index)
            add(kinds::swapped_indices, expr,
                context_.text(expr.parts[0].parts[0]) + "[" + context_.text(expr.parts[1]) + "][" +
                    context_.text(expr.parts[0].parts[1]) + "]");
        if (expr.kind == ExprKind::Prefix || expr.kind == ExprKind::Postfix) {
            if (sign == "++" || sign == "--") {
                change_token(kinds::wrong_direction, expr.sign, sign == "++" ? "--" : "++");
                rename(expr.parts[0]);
            }
            if (sign == "-" || sign == "!")
                change_token(sign == "-" ? kinds::wrong_sign : kinds::wrong_test, expr.sign, "");
        }
        const bool passes_test =
            expr.kind == ExprKind::Group ? is_tested : sign == "&&" || sign == "||";
        for (const Expr& part : expr.parts)
            visit(part,
                  passes_test || (expr.kind == ExprKind::Choice && &part == expr.parts.data()));
    }

    static bool is_table_of_structs(const Expr& expr) {
        return expr.type.base == CType::Base::Other && expr.type.depth > 0;
    }

    void change_member(const Expr& expr) {
        const std::string& written = context_.word(expr.end - 1);
        for (const auto& [name, type] :
             fellow_members(written, context_.symbols, context_.syntax.records)) {
            if (name != written && type == expr.type && type.is_number())
                change_token(kinds::wrong_name, expr.end - 1, name);
        }
    }

    void step_either_way(const Expr& step) {
        const std::string name = context_.text(step.parts[0]);
        const bool names_an_axis = lower_case(name).find_first_of("xy") != std::string::npos;
        for (const auto& [from, to] : context_.spans) {
            if (names_an_axis && contains(lower_case(name), "y") != contains(lower_case(from), "y"))
                continue;
            add(kinds::one_direction, step, fmt::format("({} += {} < {} ? -1 : 1)", name, to, from),
                " " + to + "-" + from);
        }
    }

    /// For the names that the runner cannot swap: arrays, and what is assigned to.
    void rename(const Expr& name) {
        if (name.kind != ExprKind::Name) return;
        for (const std::size_t i : context_.variables_at(name.first)) {
            const Variable& other = context_.syntax.variables[i];
            if (other.type == name.type &&
                (other.type.base != CType::Base::Other || is_table_of_structs(name)) &&
                other.name != context_.word(name.first))
                change_token(kinds::wrong_name, name.first, other.name);
        }
    }

    void edit_binary(const Expr& expr, const std::string& sign) {
        const Expr& left = expr.parts[0];
        const Expr& right = expr.parts[1];
        if (sign == "&&" || sign == "||")
            change_token(kinds::wrong_connective, expr.sign, sign == "&&" ? "||" : "&&");
        if (is_comparison(sign)) return edit_comparison(expr, sign);
        if (!expr.type.is_number()) return;
        if (expr.type.is_real() && context_.text(right) == "1" && contains("+-", sign))
            change_token({kinds::wrong_constant, 3}, right.first, "0.5");
        static const std::multimap<std::string, std::string> others{
            {"+", "-"}, {"+", "*"}, {"-", "+"}, {"*", "+"}, {"*", "/"}, {"/", "*"}, {"%", "/"}};
        for (auto [one, end] = others.equal_range(sign); one != end; ++one) {
            // Multiplying by 1 only hides that the term should go.
            if (one->second == "*" && (context_.text(left) == "1" || context_.text(right) == "1"))
                continue;
            change_token(contains("+-", sign) && contains("+-", one->second)
                             ? kinds::wrong_sign
                             : kinds::wrong_operator,
                         expr.sign, one->second);
        }
        if (sign == "/" && expr.type.is_whole()) {
            if (!context_.integers_only)
                change_token(kinds::integer_division, expr.sign, "* 1.0 /");
            change_token({kinds::wrong_operator, 3}, expr.sign, "%");
        }
        if (sign == "-" || sign == "/")
            add(kinds::swapped_operands, expr,
                "(" + context_.text(right) + ") " + sign + " (" + context_.text(left) + ")");
        if (right.end - right.first == 1 || sign == "&&" || sign == "||")
            add({kinds::extra_term, right.kind == ExprKind::Number ? 2 : 4}, expr,
                context_.text(left));
        if (left.end - left.first == 1 || sign == "-" || sign == "&&" || sign == "||")
            add(kinds::extra_term, expr, context_.text(right));
        if (sign != "+" && sign != "-") return;
        const auto is_product = [&](const Expr& one) {
            return one.kind == ExprKind::Binary && is_one_of(context_.word(one.sign), {"*", "/"});
        };
        if (is_product(left))
            add(kinds::missing_parentheses, expr,
                context_.text(left.first, left.sign + 1) + " (" +
                    context_.text(left.sign + 1, expr.end) + ")");
        if (is_product(right))
            add(kinds::missing_parentheses, expr,
                "(" + context_.text(expr.first, right.sign) + ") " +
                    context_.text(right.sign, expr.end));
    }

    void edit_comparison(const Expr& expr, const std::string& sign) {
        const Expr& left = expr.parts[0];
        const Expr& right = expr.parts[1];
        if (left.kind == ExprKind::Binary && is_comparison(context_.word(left.sign)))
            add(kinds::chained_comparison, expr,
                context_.text(left) + " && " + context_.text(left.parts[1]) + " " + sign + " " +
                    context_.text(right));
        if (left.type.depth == 1 && left.type == right.type)
            compare_contents(expr, context_, edits_);
        for (const std::string other : {"<", "<=", ">", ">=", "==", "!="}) {
            const bool same_way = other[0] == sign[0] && contains("<>", sign.substr(0, 1));
            if (other != sign)
                change_token(same_way ? kinds::strict_or_not : kinds::wrong_test, expr.sign, other);
        }
        if (left.type.is_number() && right.type.is_number() && !context_.prints) {
            const auto absolute = [&](const Expr& side) {
                return (side.type.is_real() ? "fabs(" : "labs(") + context_.text(side) + ")";
            };
            add({kinds::missing_abs, 3}, expr, absolute(left) + " " + sign + " " + absolute(right));
        }
    }

    void edit_assignment(const Expr& expr, const std::string& sign, bool is_tested) {
        const Expr& right = expr.parts[1];
        if (is_tested && sign == "=") change_token(kinds::assignment_in_test, expr.sign, "==");
        if (!expr.type.is_number()) return;
        rename(expr.parts[0]);
        for (const std::string other : {"=", "+=", "-="}) {
            // Code goes forward more often than back.
            const int rank = sign == "-=" && other == "+=" ? 1 : 2;
            if (other != sign) change_token({kinds::wrong_assignment, rank}, expr.sign, other);
        }
        if (sign == "=" && right.kind == ExprKind::Index)
            add(kinds::wrong_way_round, expr,
                context_.text(right) + " = " + context_.text(expr.parts[0]));
    }

    void reorder(const Expr& call, const std::vector<std::size_t>& order, int rank) {
        const Callee callee =
            callee_named(context_.word(call.first), context_.symbols, context_.sheet)
                .value_or(Callee());
        std::vector<std::string> arguments;
        for (std::size_t i = 0; i < call.parts.size(); ++i) {
            const Expr& moved = call.parts[i < order.size() ? order[i] : i];
            // A colour may have been passed for a number.
            const bool is_misplaced = i < callee.parameters.size() &&
                                      callee.parameters[i].depth != call.parts[i].type.depth;
            if (is_misplaced && &moved != &call.parts[i]) rank = 0;
            const CType wanted = is_misplaced ? callee.parameters[i] : call.parts[i].type;
            if (&moved != &call.parts[i] && !(moved.type.is_number() && wanted.is_number()) &&
                (moved.type != wanted || wanted.depth != 1))
                return;
            arguments.push_back(context_.text(moved));
        }
        const std::string text = context_.word(call.first) + "(" + join(arguments, ", ") + ")";
        add({kinds::swapped_arguments, rank}, call, text, fmt::format("{}", fmt::join(order, "")));
    }

    void edit_call(const Expr& call, const std::string& name) {
        const std::size_t count = std::min<std::size_t>(call.parts.size(), 7);
        for (std::size_t j = 1; j < count && !is_one_of(name, {"fmin", "fmax", "hypot"}); ++j) {
            for (std::size_t i = 0; i < j; ++i) {
                std::vector<std::size_t> order(j + 1);
                std::iota(order.begin(), order.end(), 0);
                std::swap(order[i], order[j]);
                reorder(call, order, 2);
            }
        }
        for (const auto& order :
             {std::vector<std::size_t>{1, 2, 0}, {2, 0, 1}, {2, 3, 0, 1}, {1, 0, 3, 2}}) {
            if (order.size() <= count) reorder(call, order, 3);
        }
        static const std::multimap<std::string, std::string> others{
            {"fmin", "fmax"},   {"fmax", "fmin"},   {"cos", "sin"},    {"sin", "cos"},
            {"tan", "sin"},     {"floor", "round"}, {"ceil", "round"}, {"trunc", "round"},
            {"round", "floor"}, {"abs", "fabs"}};
        for (auto [one, end] = others.equal_range(name); one != end; ++one)
            change_token(
                {one->second == "round" ? kinds::wrong_rounding : kinds::wrong_function, 1},
                call.first, one->second);
        const Callee callee =
            callee_named(name, context_.symbols, context_.sheet).value_or(Callee());
        for (const std::string& other : context_.callable) {
            const Callee version =
                callee_named(other, context_.symbols, context_.sheet).value_or(Callee());
            if (other != name && std::ranges::count(context_.callable, name) > 0 &&
                version.parameters == callee.parameters && version.result == callee.result)
                change_token(kinds::wrong_function, call.first, other);
        }
        const bool rounds = is_one_of(name, {"round", "lround", "floor", "ceil", "trunc"});
        if (call.parts.size() == 1 && call.type.is_number())
            add(rounds ? kinds::rounded_too_early : kinds::extra_term, call,
                "(" + context_.text(call.parts[0]) + ")");
    }

    const Expr& whole_;
    const EditContext& context_;
    Edits edits_;
};

}  // namespace

Edits expression_edits(const Expr& expr, bool is_condition, const EditContext& context) {
    return ExpressionEditor(expr, context).run(is_condition);
}

}  // namespace dessin
