#pragma once

#include <string>
#include <vector>

#include "run/switches.h"
#include "sheets/kinds.h"
#include "syntax/syntax.h"

namespace dessin {

/// The kind of mistake that an edit would mend, and how likely it is there.
struct RankedKind {
    RankedKind(MistakeKind its_kind = kinds::mismatch) : kind(its_kind), rank(row_of(kind).rank) {}
    RankedKind(MistakeKind its_kind, int its_rank) : kind(its_kind), rank(its_rank) {}

    MistakeKind kind;
    int rank;  ///< The lower, the likelier.
};

/// A small change to the student's code.
struct Edit : RankedKind {
    std::string move;       ///< What it does, as a key: equal for the same slip in two places.
    std::size_t first = 0;  ///< It replaces these tokens...
    std::size_t end = 0;
    std::string text = {};          ///< ...with this.
    std::size_t blamed = SIZE_MAX;  ///< The token at fault, if not the first.
    const TopLevelItem* function = nullptr;
    Switch on = {};
    int site = 0;       ///< Of the expression or statement that holds it.
    int statement = 0;  ///< The site of the innermost statement that holds it...
    int choice = 0;     ///< ...and of the outermost `if` within the same loop, or else the same.
    bool of_statement = false;

    /// It changes no text, but a rule of the run: see run/switches.h.
    bool is_what_if() const { return on.slot > 0 && on.slot <= what_if_count; }
    bool is(WhatIf rule) const { return on.slot == static_cast<int>(rule); }
    int line() const { return function->tokens[blamed == SIZE_MAX ? first : blamed].line; }
};

using Edits = std::vector<Edit>;
/// Edits that are switched on together.
using EditSet = std::vector<const Edit*>;

/// A trap of C, such as `^` for a power: wrong in any program, so no case need pass to prove it.
bool is_trap(const EditSet& step);

/// A slip so common that a modest number of cases won is proof enough.
bool is_common(const EditSet& step);

/// Whether it can be believed when it mends only a part of the cases.
bool is_credible(const EditSet& step);

/// What the makers of edits know of the function.
struct EditContext {
    const TopLevelItem& function;
    const Syntax& syntax;
    const SymbolTable& symbols;
    const Predeclared& sheet;
    std::vector<std::string> callable;  ///< Functions that it could have called.
    std::vector<std::string> sizes;     ///< Constants that it could have used.
    bool integers_only = false;
    bool may_clamp = false;
    bool prints = false;  ///< Each call is then slow, so fewer edits are tried.

    /// The parameters that are the two ends of a shape on one axis.
    std::vector<std::pair<std::string, std::string>> spans = {};

    std::string text(std::size_t first, std::size_t end) const {
        return spell(TokenSpan(function.tokens).subspan(first, end - first));
    }
    std::string text(const Expr& expr) const { return text(expr.first, expr.end); }
    const std::string& word(std::size_t at) const { return function.tokens[at].text; }

    /// Those that can be named at this token.
    std::vector<std::size_t> variables_at(std::size_t at) const {
        std::vector<std::size_t> visible;
        for (std::size_t i = 0; i < syntax.variables.size(); ++i) {
            const Variable& variable = syntax.variables[i];
            if (variable.from > at || at >= variable.to) continue;
            std::erase_if(visible, [&](std::size_t other) {
                return syntax.variables[other].name == variable.name;
            });
            visible.push_back(i);
        }
        return visible;
    }

    /// Whether each variable that the statement names can be named at that token too.
    bool can_move(const Statement& statement, std::size_t to) const;

    /// `if (0) …`, with no way in.
    bool is_dead(const Statement& statement) const;
    /// It computes nothing that is used: dead code, a label, a `goto`, an unused declaration.
    bool is_inert(const Statement& statement) const;
    /// The function's outermost statements, less the inert ones and the wrappers that decide
    /// nothing.
    const std::vector<const Statement*>& outermost() const;
    mutable std::vector<const Statement*> outermost_found = {};
};

/// How an expression's value is used.
struct Use {
    bool whole_value = false;  ///< It is no operand of arithmetic.
    bool narrowed = false;     ///< It is converted to an integer.
    bool compared = false;
    bool is_index = false;
    std::string_view assigned = {};  ///< The variable that the whole expression goes to.
};

bool is_a_test(const Expr& expr, const EditContext& context);

/// How `expr`, itself used as `outer` says, uses one of its parts.
Use use_of_part(const Expr& expr, std::size_t part, Use outer, const EditContext& context);

/// The smallest part that can be swapped for its edited self, and leave the rest of `whole` as it
/// was read and typed: a test, or a number that is passed or assigned. May be null.
const Expr* part_holding(const Edit& edit, const Expr& whole, const EditContext& context);

/// Edits of a number that the runner can make by itself: another name, an offset, a rounding.
Edits value_edits(const Expr& expr, Use use, const EditContext& context);

/// Edits that need a version of their own of the whole expression: operators, calls, formats.
Edits expression_edits(const Expr& expr, bool is_condition, const EditContext& context);

/// Edits that start at `statements[index]`, and may take in those that follow it.
Edits statement_edits(std::span<const Statement> statements, std::size_t index,
                      const EditContext& context);

/// For the assignment, if it is one, that starts `rest`: to a whole array, or made too early.
void add_assignment_edits(std::span<const Statement> rest, const EditContext& context,
                          Edits& edits);

/// For the declaration that starts `rest`: an `int` that is given a real, or a quotient that should
/// be one.
Edits wider_types(std::span<const Statement> rest, const EditContext& context);

/// For a result that is cut where no value can be rounded: an integer quotient, or `n /= 3.0`.
void round_results(const Expr& expr, const EditContext& context, Edits& edits);

/// Statements that may be missing before this one: a first drawing, a guard.
Edits missing_statements(const Statement& statement, const EditContext& context);

/// Updates of a variable that an `if` tests, for a branch in braces that leaves it alone.
Edits missing_updates(const Expr& tested, const Statement& branch, const EditContext& context);

/// First values for a variable that is declared without one.
Edits first_values(const Declarator& declarator, const EditContext& context);

/// What a string that is printed might have been meant to be.
std::set<std::string> other_formats(const std::string& text);

}  // namespace dessin
