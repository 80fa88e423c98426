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

}  // namespace dessin
