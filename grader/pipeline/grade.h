#pragma once

#include "compile/compiler.h"
#include "judge/report.h"
#include "mark/rubric.h"

namespace dessin {

enum class Depth {
    Explained,
    PassOrFail  ///< A failure has one finding, with its call, and no points.
};

/// The whole pipeline for one submission, on up to `workers` threads. Throws an Error rather than
/// give a mark that might not be the student's.
Report grade(const Submission& submission, const Rubric& rubric, const Compiler& compiler,
             unsigned workers, Depth depth = Depth::Explained);

}  // namespace dessin
