#pragma once

#include <functional>

#include "compile/compiler.h"
#include "compile/diagnostics.h"
#include "image/canvas.h"
#include "prepare/canvas_size.h"
#include "prepare/unit.h"

namespace dessin {

/// What is built for which sheet, and where.
struct BuildSite {
    std::vector<Signature> sheet;
    Compiler compiler;
    fs::path folder;
    Size size = grading_size;
    bool needs_main = true;  ///< Otherwise the program has no `whole_program`.
};

/// A submission compiled twice, with whatever did not compile set aside in `unit`.
struct Program {
    Unit unit;
    std::vector<TopLevelItem> resized;  ///< The text of `functions`.
    Resizing resizing;
    Glue glue;
    bool accepted = false;   ///< The compiler takes the files as they stand, though we could not.
    fs::path functions;      ///< Resized, with memory checks and step counting.
    fs::path whole_program;  ///< As written. Empty if it has no `main` that compiles.
    bool oversized = false;  ///< Its global arrays may not fit in the memory limit.
    std::size_t memory_size = 0;  ///< Of `whole_program`, which is mostly its canvas.
    std::vector<Diagnostic> warnings;
    std::optional<Remark>
        rejection;  ///< Why the compiler refuses the files as they were handed in.
};

/// Calls `meanwhile` once with the canvas size while the compilers work.
/// Throws a GraderError if the compiler cannot build a sound file either.
Program build_program(Unit unit, const Submission& submission, const BuildSite& site,
                      const std::function<void(Size)>& meanwhile);

/// One library with `main` and every function, all checked. Empty if it does not build.
fs::path build_with_main(const Program& program, bool resized, const BuildSite& site);

}  // namespace dessin
