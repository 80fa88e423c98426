#pragma once

#include "compile/diagnostics.h"

namespace dessin {

/// gcc works out `double pi = acos(-1);` while compiling. For clang, it is set when loading, or
/// when the function that holds it first comes to it. Says whether any was.
bool defer_initialisers(std::vector<TopLevelItem>& items,
                        const std::vector<Diagnostic>& diagnostics);

}  // namespace dessin
