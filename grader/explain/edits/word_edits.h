// Edits that rewrite an expression word by word, whatever its tree.

#pragma once

#include "explain/edits/edit.h"

namespace dessin {

/// `^` binds so loosely that its operands are not those that were meant.
void mend_carets(const Expr& whole, const EditContext& context, Edits& edits);

/// An edited copy of a statement has no hooks, so its loops are given one to count steps.
std::string with_counted_loops(const std::string& text);

/// For a comparison of two pointers or arrays, which compares where they are.
void compare_contents(const Expr& comparison, const EditContext& context, Edits& edits);

/// Only one copy of an expression runs, so a slip made twice in it gets one edit for both.
void add_repeated_edits(const Expr& whole, const EditContext& context, Edits& edits);

}  // namespace dessin
