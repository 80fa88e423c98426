#pragma once

#include "explain/edits/edit.h"
#include "judge/examination.h"

namespace dessin {

/// A failing function and the student's own helpers of it, compiled with their candidate edits. The
/// earlier exercises are the reference's.
class Workbench {
public:
    /// `failed` is the setting in which it failed.
    Workbench(const Examination& exam, const Function& function, const Setting& failed);

    /// False if the function could not be read or built that way.
    bool is_ready() const { return !setting.library.empty(); }

    Setting setting;
    Edits edits;
    std::set<std::string> shared;  ///< The helpers that other exercises call too.

    const Chunk& definition;
};

}  // namespace dessin
