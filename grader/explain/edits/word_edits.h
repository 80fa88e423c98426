// Edits that rewrite an expression word by word, whatever its tree.

#pragma once

#include "explain/edits/edit.h"

namespace dessin {

/// `^` binds so loosely that its operands are not those that were meant.
void mend_carets(const Expr& whole, const EditContext& context, Edits& edits);

/// A version is plain C, in which a loop must still count its steps.
std::string with_counted_loops(const std::string& text);

/// For a comparison of two pointers or arrays, which compares where they are.
void compare_contents(const Expr& comparison, const EditContext& context, Edits& edits);

/// Two versions of one expression cannot both be on, so the same slip made twice is one
/// version.
void add_repeated_edits(const Expr& whole, const EditContext& context, Edits& edits);

}  // namespace dessin
