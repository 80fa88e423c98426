#pragma once

#include "pipeline/schedule.h"

namespace dessin {

/// The functions among those assessed that are this one, or that use it at any depth.
std::vector<std::string> users_of(const GradingContext& grading, const Assessments& assessments,
                                  const std::string& name);

/// The causes that need no run to be seen: a near-miss name or parameter, and reals where only
/// integers are allowed.
Causes causes_in_the_text(const GradingContext& grading, const Assessments& assessments);

/// Finds the mistakes that lie in helpers and macros. Each is written into the file, and the
/// functions that use it are assessed again, so that `assessments` is left with their own mistakes
/// only.
Causes find_shared_causes(const GradingContext& grading, const WorkerPool& pool,
                          Assessments& assessments);

/// For failures that share a helper that nothing clears: they are one
/// mistake if one model gives them all, and are flagged if nothing mends them.
void weigh_common_suspects(const GradingContext& grading, Assessments& assessments);

}  // namespace dessin
