#pragma once

#include "prepare/item_mark.h"
#include "sheets/signature.h"
#include "syntax/top_level_items.h"

// Writes the C text that is compiled: the student's items, and the glue that the runner needs.
//
// Each item follows a `#line` that names it, so compiler messages and crash sites lead back to the
// item and to the student's own line. For each function of the sheet, `dessin_entry_NAME` points
// to the student's, and setting `dessin_hook_NAME` makes it call the reference instead.
namespace dessin {

enum class Variant {
    Functions,   ///< Every function but `main`.
    Program,     ///< `main` and what it needs.
    Everything,  ///< Both, with the checks of the first, and every unset variable filled.
    Solution,    ///< An instructor's functions, on a canvas that the runner gives them.

    CheckedSolution,  ///< The same, with checks on memory, and every unset variable filled.
    Edits,  ///< Bodies that count their own steps, and a stand-in for each other function of the
            ///< sheet.
};

inline bool is_solution(Variant variant) {
    return variant == Variant::Solution || variant == Variant::CheckedSolution;
}

struct Glue {
    bool supplies_squelette = true;  ///< The parts of it that the file lacks are added.
    bool may_skip_headers = true;    ///< See light_headers.h.
    bool renames_main = false;       ///< So that clang, like gcc, lets it have any parameters.
};

std::string write_c(const std::vector<TopLevelItem>& items, const std::vector<Signature>& sheet,
                    Variant variant, Glue glue = {});

}  // namespace dessin
