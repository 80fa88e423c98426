#pragma once

#include "prepare/fit.h"

// The pieces of C that glue.cpp puts around the student's code.
namespace dessin {

/// The squelette's names that the program uses and does not define.
std::vector<std::string> missing_squelette_names(const SymbolTable& symbols);
/// Whether it uses `bool` without its header.
bool lacks_booleans(const std::vector<TopLevelItem>& items, const SymbolTable& symbols);

/// The definitions of those names, and the headers that the program may have lost with them.
std::string missing_squelette(const std::vector<TopLevelItem>& items, const SymbolTable& symbols,
                              bool with_canvas);

std::string glue_declarations();
/// The hooks of a function that is compiled with its edits.
std::string edit_declarations();

/// The function's tokens from `from` on. A pointer that it returns goes through the runner, which
/// knows whether it points to a variable that is about to end.
Tokens with_checked_returns(const TopLevelItem& function, std::size_t from);

/// Code to put before the closing brace, so that a missing `return` gives the same value with every
/// compiler and processor. The compiler still warns about it. With the item's `number`, the runner
/// may choose another value.
std::string last_resort_return(const TopLevelItem& function, const SymbolTable& symbols,
                               std::optional<std::size_t> number);

/// The function, with each variable that it may read unset handed to the runner to be filled.
/// Filling one hides the compiler's warning about it, so without `all` only those that are
/// `is_in_memory` are filled.
TopLevelItem with_filled_variables(TopLevelItem function, std::size_t number,
                                   const SymbolTable& symbols, bool all);

std::string deferred_initialiser(const TopLevelItem& variable, std::size_t number);

std::string hook_variable(const Signature& signature);
/// The first statement of a function: hands the call to the reference if the hook is set.
std::string hook_call(const Signature& signature, const Fit& fit);
/// A function that does nothing unless hooked, for one that is called but missing or set aside.
/// With `bounded`, a call far off any canvas is a fault.
std::string stand_in(const Signature& signature, bool bounded);

/// What goes before `next` if these tokens open a loop with no condition to test, else nothing.
/// gcc counts no step in such a loop when its body is empty.
const char* endless_loop_step(const Token& first, const Token& second, const Token& next);

std::string direct_entry(const std::string& name);
/// An entry of the sheet's exact type, through a converting function if the student's differs.
std::string entry(const Signature& signature, const Fit& fit);
std::string canvas_entry(const std::string& canvas);

}  // namespace dessin
