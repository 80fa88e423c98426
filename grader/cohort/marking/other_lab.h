#pragma once

#include "mark/rubric.h"

namespace dessin {

struct OtherLab {
    std::string sheet;  ///< Empty if it is none that the grader carries.
    Message notice;
};

/// If the work answers little of the rubric's sheet, and more of something else.
std::optional<OtherLab> other_lab_in(const Submission& submission, const Rubric& rubric);

}  // namespace dessin
