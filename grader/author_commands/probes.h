#pragma once

#include "sheets/sheet.h"
#include "syntax/symbol_table.h"

// Makes a copy of a solution tell which way it goes, by `dessin_note`: `@branch N` and `@call NAME
// NUMBERS`.
namespace dessin {

struct SolutionBranch {
    /// `Strictly` is a `<=` or a `>=` that holds between two different numbers.
    enum class Kind { Start, False, True, Label, Strictly };

    std::string function;
    std::string file;
    int line;
    Kind kind = Kind::Start;
    std::string text = {};  ///< The test, or the label of a `switch`.
};

/// Adds the function's branches to the list, and their probes to its text. False if it has tests
/// that cannot be followed, such as those of a macro. `exercise` is null for a helper.
bool add_probes(TopLevelItem& function, const std::string& file, const SymbolTable& symbols,
                const Function* exercise, std::vector<SolutionBranch>& branches);

/// What the probes call.
std::vector<TopLevelItem> probe_functions(std::size_t branch_count);

}  // namespace dessin
