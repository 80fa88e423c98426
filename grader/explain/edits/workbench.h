#pragma once

#include "explain/edits/edit.h"
#include "judge/examination.h"

namespace dessin {

/// A failing function and the student's own helpers of it, compiled with their candidate edits. The
/// earlier exercises are the reference's.
struct Workbench {
    const Chunk& definition;
    Setting setting = {};
    Edits edits = {};
    std::set<std::string> shared = {};  ///< The helpers that other exercises call too.

    /// False if the function could not be read or built that way.
    bool is_ready() const { return !setting.library.empty(); }
};

/// One for each failed attempt. Starting the compiler is half of the cost, so they share a compile
/// where they can; each is what it would have been alone.
std::vector<Workbench> make_workbenches(const Examination& exam,
                                        const std::vector<const Attempt*>& failed);

}  // namespace dessin
