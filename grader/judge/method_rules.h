// What an exercise demands of the code itself, whatever it draws.

#pragma once

#include "judge/examination.h"

namespace dessin {

/// Floating point or a call that the function may not use, in it or in its own helpers. The earlier
/// exercises in `helpers` answer for themselves.
std::optional<Finding> broken_method_rule(const Examination& exam, const Function& function,
                                          const std::vector<std::string>& helpers);

}  // namespace dessin
