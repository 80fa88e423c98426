#pragma once

#include <set>
#include <string>
#include <vector>

#include "support/message.h"
#include "syntax/lexer.h"

namespace dessin {

enum class ItemKind { Directive, Declaration, Function, Text };

enum class ItemState {
    Kept,
    Trapped,  ///< A broken helper: its head stays, and calling it ends the call.
    Dropped,
};

/// A top-level piece of a C file: the unit that can be set aside when it does not compile.
struct TopLevelItem {
    ItemKind kind = ItemKind::Text;
    Tokens tokens;
    std::string name = {};    ///< Of a function, a prototype or a macro.
    std::size_t name_at = 0;  ///< For a function or a prototype.
    std::size_t body_at = 0;  ///< A function's opening brace, or where it should be.
    int brace_excess = 0;     ///< A function's opening braces less its closing ones.
    bool semicolon_added = false;

    std::size_t file = 0;
    std::string other_body = {};  ///< Compiled in place of what is between a function's braces.
    /// Statements that set its variables, when only gcc can work them out while compiling.
    std::string deferred_value = {};
    ItemState state = ItemState::Kept;
    Message error = {};  ///< Why it was set aside. Empty if it was only not needed.
    int error_line = 0;

    bool is_function() const { return kind == ItemKind::Function; }
    bool is_prototype() const { return kind == ItemKind::Declaration && !name.empty(); }
    bool is_macro() const { return kind == ItemKind::Directive && !name.empty(); }
    bool is_broken() const { return !error.key.empty(); }
    int first_line() const { return tokens.front().line; }
    int last_line() const { return tokens.back().line; }
    TokenSpan head() const { return TokenSpan(tokens).first(body_at); }
    TokenSpan body() const { return TokenSpan(tokens).subspan(body_at); }
};

/// Every token ends in exactly one item, whatever is wrong with the file. `known_functions` helps
/// to tell a function that follows a missing brace from a nested one. `known_types` are names of
/// types that the file may use without a typedef.
std::vector<TopLevelItem> split_items(const Tokens& tokens,
                                      const std::set<std::string>& known_functions,
                                      const std::set<std::string>& known_types = {});

/// The same by matching brackets alone, for valid C whose macros are expanded.
std::vector<TopLevelItem> split_valid_items(const Tokens& tokens);

}  // namespace dessin
