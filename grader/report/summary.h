#pragma once

#include "judge/report.h"
#include "report/wording.h"

namespace dessin {

/// What a report proves, in the few words that every format puts first.
struct Summary {
    std::string mark;  ///< It says so if it is not final.
    /// Of the functions that were checked. Empty unless they all have their points.
    std::string verdict;
    bool is_all_right = false;  ///< The verdict needs no "but".
    /// What was not tried or left out, whether the file compiles, and which file was graded.
    std::vector<std::string> reservations;
    std::string by_hand;  ///< Which parts a person marks; empty if there is none.
    std::string picture_caption;

    /// All but the caption, on one line.
    std::string text() const;
};

Summary summarise(const Report& report, const Wording& say);

}  // namespace dessin
