#pragma once

#include "sheet_format/entry.h"
#include "sheets/sheet.h"

namespace dessin {

/// An exercise of this signature, with the rule, the cases and the models of a built-in function.
Function with_rule_of(const Function& model, Signature signature, const Entry& exercise);

/// The model without its last parameter, for a function that always draws in this colour.
Function in_one_ink(Function model, const Rgb& ink);

/// Whether a function of this signature can take the model's cases.
bool has_types_of(const Signature& signature, const Function& model);

}  // namespace dessin
