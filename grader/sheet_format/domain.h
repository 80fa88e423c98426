#pragma once

#include "sheet_format/entry.h"
#include "sheet_format/roles.h"
#include "syntax/symbol_table.h"

namespace dessin {

// The keys of an exercise that say how it is called.

/// `driver` is the text of its driver, if it has one.
Signature read_prototype(const Entry& exercise, const SymbolTable& types,
                         const std::string& driver);

Formula formula_of(const Entry& entry, const Signature& signature);

/// Reads `ranges` and `requires`, and with `by_roles` also `roles`, `lengths`, `sizes` and
/// `values`.
Domain read_domain(const Entry& exercise, const Signature& signature, bool by_roles);

/// One of the author's calls, whole or only its arguments. An output may be written `{}`.
std::vector<Value> read_call(const Entry& entry, const Domain& domain);

}  // namespace dessin
