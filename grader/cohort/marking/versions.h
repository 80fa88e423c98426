#pragma once

#include <chrono>

#include "cohort/marking/lateness.h"
#include "prepare/unit.h"

namespace dessin {

/// One thing that could be graded for a piece of work.
struct Version {
    Submission submission;
    std::optional<History> history = {};
    long days_late = 0;
    std::optional<std::time_t> handed_in = {};  ///< Of an attempt.
    bool is_earlier_choice = false;             ///< Only an earlier deadline would choose it.
};

struct FetchPlan {
    std::string ref;
    LateRules late;  ///< With the student's own deadline.
    std::chrono::seconds limit;
    WantedNames wanted;
    /// The class's, if the student has an extension, and any that were moved since. What they chose
    /// is graded too, so that more time never costs.
    std::set<std::time_t> earlier_deadlines = {};
};

/// The files, or each commit that could be the state of the work at the deadline and, if lateness
/// has a price, at the end of each day after. Adds to `notices` what else in a repository could
/// have been meant. Throws an InputError if there is nothing to grade.
std::vector<Version> versions_of(const Work& work, const FetchPlan& plan,
                                 std::vector<Message>& notices);

}  // namespace dessin
