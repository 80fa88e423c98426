#pragma once

#include <chrono>

#include "cohort/marking/lateness.h"
#include "mark/class_rules.h"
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
    /// Deadlines that applied before: the class's if the student has an extension, and any that was
    /// moved later. The versions that they select are graded too, so that more time never lowers a
    /// mark.
    std::set<std::time_t> earlier_deadlines = {};
    VersionRule rule = VersionRule::BySource;
    SubmissionBuilder::Keep keep_attachment = {};
};

/// The versions to grade: the files, or each commit that could be the state of the work at the
/// deadline and, if there is a late penalty, at the end of each late day. Adds to `notices` what
/// else the student may have meant, such as a newer branch. Throws an InputError if there is
/// nothing to grade.
std::vector<Version> versions_of(const Work& work, const FetchPlan& plan,
                                 std::vector<Message>& notices);

}  // namespace dessin
