#pragma once

#include "sheets/signature.h"
#include "syntax/symbol_table.h"

namespace dessin {

enum class FitKind {
    Exact,        ///< Can be called as the sheet declares it.
    Convertible,  ///< C converts the arguments without harm: `float`, `long`, an extra result.
    Lossy,        ///< Takes an integer where the sheet passes a real.
    Wrong,
};

/// How a student's definition compares with the sheet's prototype.
struct Fit {
    FitKind kind = FitKind::Wrong;
    bool returns_void = true;
    std::vector<std::string> parameter_names;
    /// Not empty when the student has the sheet's parameter names in another order: for each of
    /// the sheet's parameters, its place in the student's list.
    std::vector<std::size_t> reordering;

    /// For a typed signature, the forms as the student wrote them; the result's is the last.
    std::vector<Form> forms = {};

    bool callable() const { return kind == FitKind::Exact || kind == FitKind::Convertible; }
};

Fit fit_of(const TopLevelItem& function, const Signature& signature, const SymbolTable& symbols);

}  // namespace dessin
