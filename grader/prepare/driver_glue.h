#pragma once

#include "prepare/fit.h"

// The glue of a typed signature. Its entry is its driver. One function stands in for another as C
// calls it, with no driver between them.

namespace dessin {

/// What drivers may call: see run/runner/driving.h.
std::string driver_declarations();

/// The driver as the function's entry, and `dessin_native_NAME`. It must come after all the file.
std::string driver_entry(const Signature& signature, const Fit& fit, const SymbolTable& symbols);

/// The file's variables that the sheet's drivers name.
std::vector<std::string> driven_globals(const std::vector<Signature>& sheet,
                                        const SymbolTable& symbols);
/// Where each one is, so that a solution that stands in for a function can use the student's.
std::string table_of_globals(const std::vector<std::string>& names);
/// Has a solution's functions and macros reach those variables through that table.
void use_table_of_globals(std::vector<TopLevelItem>& items, const std::vector<std::string>& names);

/// hook_call() for a typed signature. Empty if the file's types have another layout than the
/// sheet's.
std::string typed_hook_call(const Signature& signature, const Fit& fit);

/// stand_in() for a typed signature. It must come after the declarations of the signature's types.
std::string typed_stand_in(const Signature& signature);

}  // namespace dessin
