#pragma once

#include "explain/edits/edit.h"

namespace dessin {

// Variables that move by one, as the cursor of every incremental method does.

/// 1 or -1 if the expression is `v++`, `v -= 1`, `v = v + 1` or the like; else 0.
int unit_step(const Expr& expr, const EditContext& context);

struct Stepping {
    int direction;
    bool is_done;  ///< It comes before that token.
};

/// The step that a variable takes in the same turn of a loop as the token that names it.
std::optional<Stepping> stepping_at(std::size_t name, const EditContext& context);

}  // namespace dessin
