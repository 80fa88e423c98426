#pragma once

#include "judge/examination.h"

namespace dessin {

/// What the source and the compiler give cause to say, at no cost in points.
std::vector<Remark> source_remarks(const Examination& exam);

/// For failures in the families that do not count.
std::vector<Remark> open_case_remarks(const Examination& exam, const Attempt& attempt,
                                      const Chunk& definition);

}  // namespace dessin
