#pragma once

#include <functional>

#include "compile/compiler.h"
#include "compile/diagnostics.h"
#include "image/canvas.h"
#include "source/unit.h"

namespace dessin {

/// A submission compiled twice, with whatever did not compile set aside in `unit`.
struct Program {
    Unit unit;
    Size size;                    ///< Of the canvas in `functions`.
    fs::path functions;           ///< Resized, with memory checks and step counting.
    fs::path whole_program;       ///< As written. Empty if it has no `main` that compiles.
    bool oversized = false;       ///< Its global arrays may not fit in the memory limit.
    std::size_t memory_size = 0;  ///< Of `whole_program`, which is mostly its canvas.
    std::vector<Diagnostic> warnings;
    std::optional<Remark>
        rejection;  ///< Why the compiler refuses the files as they were handed in.
};

/// Builds in `folder`, and calls `meanwhile` once with the canvas size while the compilers work.
/// Throws a GraderError if the compiler cannot build a sound file either.
Program build_program(Unit unit, const Submission& submission, const std::vector<Signature>& sheet,
                      const Compiler& compiler, const fs::path& folder,
                      const std::function<void(Size)>& meanwhile);

}  // namespace dessin
