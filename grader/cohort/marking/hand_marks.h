#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// One part of a student's mark, and the sentences that tell them of it. Its points are the number
/// typed, or else the part's maximum less each remark's deduction.
struct MarkedPart {
    PartMark mark;
    std::vector<Message> told = {};
    std::optional<Message> fault = {};  ///< Why it is still unmarked, though its cell is not empty.
};
MarkedPart mark_part(const HandPart& part, const Decision& decision, const Decided& decided);

/// For each line of a source, its `LineComment::scope`.
std::vector<std::string> scopes_of_lines(const std::string& source);

/// Finds each comment's line in the student's sources, which lie in `folder`. A line is known by
/// its code and its scope, whatever its number and its spaces. If that leaves a doubt, it is gone.
std::vector<PlacedComment> place_comments(const std::vector<LineComment>& comments,
                                          const Outcome& outcome, const fs::path& folder);

}  // namespace dessin
