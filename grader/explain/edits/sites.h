#pragma once

#include "run/switches.h"
#include "syntax/top_level_items.h"

namespace dessin {

/// A place in the student's code that calls the runner. Its number is its slot.
struct CodeSite {
    enum class Role {
        None,
        Entry,      ///< Of a function.
        Statement,  ///< One that is a step of a run. A block is not.
        Loop,
        Expression,  ///< A whole one, such as a condition.
        Operand,     ///< A name, a cell or a call, whose value is worth quoting.
        Index,       ///< Its tokens are the array's, and `index_end` closes the brackets.
        Variable,    ///< Its token is the name, in the declaration.
    };

    Role role = Role::None;
    const TopLevelItem* function = nullptr;
    std::size_t first = 0;
    std::size_t end = 0;
    int statement = 0;  ///< The slot of the statement or the entry that holds it.
    int loop = 0;       ///< That of the innermost loop around that statement.
    int variable = 0;   ///< That of the local variable that it names, or is a part of.
    std::size_t index_end = 0;
    std::size_t scope_end = 0;      ///< Of a variable.
    std::vector<int> updated = {};  ///< The variables that an expression changes by `+=` or `++`.

    int line() const { return function->tokens[first].line; }
    std::string text() const {
        return spell(TokenSpan(function->tokens).subspan(first, end - first));
    }
};

/// By slot. The first are those of the WhatIf rules.
struct CodeSites : std::vector<CodeSite> {
    CodeSites() : std::vector<CodeSite>(what_if_count + 1) {}

    int add(CodeSite site) {
        push_back(std::move(site));
        return static_cast<int>(size()) - 1;
    }
    const CodeSite& of(int slot) const { return at(static_cast<std::size_t>(slot)); }
    CodeSite& of(int slot) { return at(static_cast<std::size_t>(slot)); }
};

}  // namespace dessin
