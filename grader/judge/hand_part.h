#pragma once

#include <string>

namespace dessin {

/// A part of the lab that a person marks, such as the written answers.
struct HandPart {
    std::string name;
    double max_score = 0;  ///< Before the rubric's scale.
    bool operator==(const HandPart&) const = default;
};

}  // namespace dessin
