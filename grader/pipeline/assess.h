#pragma once

#include "explain/diagnosis.h"
#include "explain/edits/repair_candidates.h"
#include "judge/grading_context.h"
#include "mark/rubric.h"
#include "pipeline/grade.h"

namespace dessin {

/// The best run of a function that failed. Its points wait for its explanation.
struct Failure {
    Assessment& assessment;
    Attempt attempt;
    Mistakes mistakes;
    Diagnosis diagnosis;  ///< It points into the two above.
    bool is_reordered;    ///< Its parameters are not in the sheet's order.
    std::vector<std::string>
        kept;  ///< Earlier exercises that pass, yet make it fail where the reference does not.
};

/// Runs a function as written, then if it fails with the reference in place of its earlier
/// helpers, and keeps the better result. Those that are `kept` stay the student's.
/// The assessment is complete unless a failure is returned.
std::unique_ptr<Failure> assess_function(const GradingContext& grading, Runner& runner,
                                         const Function& function, const Shares& shares,
                                         Depth depth, const std::vector<std::string>& kept,
                                         Assessment& assessment);

void conclude_success(const Attempt& attempt, const Shares& shares, Assessment& assessment);
/// Explains them and completes their assessments.
void conclude_failures(const GradingContext& grading, Runner& runner,
                       std::span<const std::unique_ptr<Failure>> failures, const Leads& leads,
                       const Shares& shares);
/// Looks for a valid image from `main`, with follow-through too, or among the files handed in.
/// A brief look gives `main` a tenth of its time, and returns false if that cut it short.
bool assess_program(const GradingContext& grading, Runner& runner, const Function& main,
                    bool is_brief, Assessment& assessment);

/// Fills in a report for a function that is not there or does not compile; false if it can be run.
bool settle_unrunnable(const GradingContext& grading, Assessment& assessment);

/// Why an item was set aside, in plain words.
Finding compile_finding(const GradingContext& grading, const TopLevelItem& item);

/// For a function that we cannot try through no fault of its own: its points wait for a
/// person, and a remark says why. Until the report is made, it counts as passing.
void leave_to_a_person(const GradingContext& grading, const char* reason,
                       const TopLevelItem& definition, Assessment& assessment);

Finding wrong_signature_finding(const GradingContext& grading, const Function& function,
                                const TopLevelItem& definition);

}  // namespace dessin
