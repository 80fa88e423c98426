#pragma once

#include "explain/scoring_evidence.h"
#include "judge/cause.h"

namespace dessin {

struct Explanation {
    /// What is left once the proven mistakes are mended, if they are not all.
    struct Rest {
        Attempt attempt;
        ScoringEvidence scoring;
        std::vector<Gravity> mended;
    };

    std::vector<Finding> findings;  ///< At least one, and first the one that a teacher would give.
    ScoringEvidence scoring;
    Causes remedies = {};
    std::optional<Rest> rest = {};
};

/// For an attempt that is not perfect. `diagnosis` is of that attempt, by these `models`.
Explanation explain_failure(const GradingContext& grading, Runner& runner, const Attempt& attempt,
                            const Mistakes& models, const Diagnosis& diagnosis,
                            const RepairCandidates& candidates);

}  // namespace dessin
