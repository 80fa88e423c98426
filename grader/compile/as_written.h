#pragma once

#include "compile/compiler.h"
#include "prepare/unit.h"

namespace dessin {

/// Whether anything was set aside, supplied or repaired to make the unit build.
bool was_mended(const Unit& unit);

struct Acceptance {
    bool accepted = false;
    std::optional<Remark> rejection = {};  ///< Where and why, if the compiler says.
};

/// Gives the unit's files, untouched, to the compiler.
Acceptance try_as_written(const Submission& submission, const Unit& unit, const Compiler& compiler,
                          const fs::path& folder);

/// What to tell of the files as they stand, given what the compiler said. It may have blamed a
/// sound line for a near miss, and it has not linked them.
std::optional<Remark> rejection_of(const Unit& built, const std::vector<Signature>& sheet,
                                   std::optional<Remark> said);

}  // namespace dessin
