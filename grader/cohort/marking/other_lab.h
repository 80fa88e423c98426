#pragma once

#include "mark/rubric.h"

namespace dessin {

struct OtherLab {
    std::string sheet;  ///< Empty if it is none that the grader carries.
    Message notice;
};

/// Detects work handed in for another lab: it answers little of this sheet, and more of something
/// else.
std::optional<OtherLab> other_lab_in(const Submission& submission, const Rubric& rubric);

}  // namespace dessin
