#pragma once

#include "compile/program.h"

namespace dessin {

/// How far the text can be trusted.
enum class Trust {
    None,      ///< What does not compile is set aside.
    Valid,     ///< The compiler accepts the files, so only what does not link is set aside.
    Unresized  ///< The same, and the canvas keeps its size.
};

/// Compiles in rounds until both libraries build. Throws an InputError if they never do.
Program build_in_rounds(Unit unit, Trust trust, const BuildSite& site,
                        const std::function<void(Size)>& meanwhile);

}  // namespace dessin
