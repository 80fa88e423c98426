#pragma once

#include "judge/examination.h"

namespace dessin {

/// What the source and the compiler give cause to say, at no cost in points.
std::vector<Remark> source_remarks(const Examination& exam);

}  // namespace dessin
