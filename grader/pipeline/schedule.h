#pragma once

#include "explain/edits/repair_candidates.h"
#include "judge/grading_context.h"
#include "mark/rubric.h"
#include "pipeline/grade.h"

namespace dessin {

using Runners = std::vector<std::unique_ptr<Runner>>;
using Functions = std::vector<const Function*>;

/// The functions that count, and those they call: a helper at fault must be named.
Functions functions_to_assess(const GradingContext& grading, const Rubric& rubric);

/// Which of the student's own helpers and macros the verdicts accuse, and which they clear.
Leads leads_from(const GradingContext& grading, const Assessments& assessments);

/// Judges and explains functions, with a thread for each runner.
struct WorkerPool {
    const Runners& runners;
    Runner& for_main;  ///< One more, unless there is a single thread.
    const Shares& shares;

    /// In the order given. `known` has verdicts on the other functions; `frozen` ones are not
    /// edited.
    Assessments assess(const GradingContext& grading, const Functions& functions, Depth depth,
                       const Assessments& known = {},
                       const std::set<std::string>& frozen = {}) const;
};

}  // namespace dessin
