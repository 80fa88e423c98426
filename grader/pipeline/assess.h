#pragma once

#include "judge/examination.h"
#include "mark/rubric.h"
#include "pipeline/grade.h"

namespace dessin {

/// Runs a function as written, then if it fails with the reference in place of its earlier
/// helpers, and keeps the better result.
Assessment assess_function(const Examination& exam, Runner& runner, const Function& function,
                           const Shares& shares, Depth depth);

/// Looks for a valid image from `main`, with follow-through too, or among the files handed in.
/// `helper_loops` says whether an exercise that it calls was seen not to end. Until that is known
/// `main` runs only briefly, and there is no verdict if it needs longer.
std::optional<Assessment> assess_program(const Examination& exam, Runner& runner,
                                         const Function& main, std::optional<bool> helper_loops);

/// Fills in a report for a function that is not there or does not compile; false if it can be run.
bool settle_unrunnable(const Examination& exam, Assessment& assessment);

/// For a function that we cannot try through no fault of its own: it keeps its points, and a remark
/// flags it.
void leave_to_a_person(const Examination& exam, const char* reason, const Chunk& definition,
                       Assessment& assessment);

Finding wrong_signature_finding(const Examination& exam, const Function& function,
                                const Chunk& definition);

}  // namespace dessin
