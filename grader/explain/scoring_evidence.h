#pragma once

#include "explain/diagnosis.h"
#include "explain/edits/search.h"

namespace dessin {

/// What explains a function's failures, for its share of the points.
struct ScoringEvidence {
    std::vector<Gravity> mistakes;      ///< Empty unless they account for every failure.
    std::set<std::size_t> half_credit;  ///< Families whose failures one slip explains.
    bool is_stub = false;
    bool by_edit = false;       ///< No model tells what it draws instead.
    bool is_described = false;  ///< One symptom sets all the failures apart, and leaves much right.
    bool is_near = false;       ///< It is everywhere within a pixel of a right shape.
    /// For a family whose only failures are calls that do not return, the part of its cases that
    /// pass.
    std::map<std::size_t, double> survived = {};
};

/// What the models alone account for.
ScoringEvidence scoring_evidence_of(const GradingContext& grading, const Attempt& attempt,
                                    const Diagnosis& diagnosis);

Gravity gravity_of(const EditSet& step);

std::vector<Gravity> gravities_of(const Repair& repair);

/// Scores by the repair's mistakes, if they cost less than those of the models.
void weigh_repair(ScoringEvidence& scoring, const Repair& repair, const Attempt& attempt);

/// A fault ends its family, so the cases after it are tried here, each alone.
void weigh_faults(ScoringEvidence& scoring, const Attempt& attempt, Runner& runner);

}  // namespace dessin
