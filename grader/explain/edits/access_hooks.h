#pragma once

#include "explain/edits/edit.h"
#include "explain/edits/sites.h"
#include "explain/edits/wrapped_text.h"

namespace dessin {

/// What is done with the variable or the cell that an expression names.
enum class Access {
    Read,
    Written,
    Hooked,   ///< By the assignment around it.
    Entered,  ///< It holds the cell that is accessed, as `a[i]` does in `a[i].red`.
    AddressTaken,
};

/// Adds the calls to run/runner/accesses.cpp to a function's text: one for each declaration, index,
/// and read or write of a cell. An `int`, `float` or `double` variable needs only the first.
class AccessHooks {
public:
    /// With `is_on` false it writes nothing, for code in which a hook would not compile.
    AccessHooks(const EditContext& context, WrappedText& text, CodeSites& sites, bool is_on)
        : context_(context), text_(text), sites_(sites), is_on_(is_on) {}

    /// The statements that start the function.
    std::string entry();
    /// What follows the declarator and its value. `is_unset` is a condition in C.
    std::string declaration(const Declarator& declarator, const CodeSite& statement,
                            const std::string& is_unset);
    /// For the value that a variable is declared with.
    void watch_first_value(const Declarator& declarator, const Expr& value,
                           const CodeSite& statement);
    /// `slot` is the expression's. Gives what is done with its first part.
    Access watch(const Expr& expr, Access access, int slot);
    /// The slot of the local variable that the expression is, or is a part of; else 0.
    int variable_in(const Expr& expr) const;

private:
    const Variable* local_named(const Expr& name) const;
    bool is_place(const Expr& expr) const;
    bool is_cell(const Expr& expr) const;
    std::string declare(std::size_t variable, std::size_t name, const CodeSite& statement,
                        const std::string& is_unset);
    void watch_index(const Expr& expr, int slot);
    void watch_cast(const Expr& cast, int slot);
    void watch_store(const Expr& assignment, int slot);

    const EditContext& context_;
    WrappedText& text_;
    CodeSites& sites_;
    bool is_on_;
    std::map<const Variable*, int> slots_;
};

}  // namespace dessin
