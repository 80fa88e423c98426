#pragma once

#include "sheet_format/entry.h"
#include "sheet_format/likeness.h"
#include "sheet_format/roles.h"
#include "sheet_format/solution.h"
#include "syntax/symbol_table.h"

namespace dessin {

/// One `[[exercise]]`, read but not yet tied to its solutions.
struct Exercise {
    Function function;
    std::optional<Likeness> likeness;  ///< Nothing if its rule is a built-in one.
    double tolerance = 0;
    std::optional<Domain> domain = {};
    bool open_ties = false;
};

/// The settings of a sheet that apply to all its exercises.
struct SheetTerms {
    std::span<const Sheet> built_in;
    const SymbolTable* types = nullptr;
    bool has_starting_pictures = true;
    Plane plane = Plane::Upward;
    std::shared_ptr<const std::vector<Picture>> pictures = {};
    /// Reads the file that the entry names.
    std::function<std::string(const Entry&)> read_driver = {};
    bool names_were_checked = false;  ///< The names of its families, on an earlier load.
};

/// Null if no built-in sheet has it.
const Function* built_in_function(std::span<const Sheet> built_in, std::string_view name);

Exercise read_exercise(const Entry& entry, const SheetTerms& terms);

void set_plane(Function& function, Plane plane);

/// The keys that can also change an exercise of the sheet that is extended.
void read_amendments(const Entry& entry, const SheetTerms& terms, Function& function);

/// `solutions` are those that define it, the reference first.
Function with_solutions(Exercise exercise, const std::vector<Solution*>& solutions);

}  // namespace dessin
