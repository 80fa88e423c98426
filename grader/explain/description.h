#pragma once

#include "explain/examples.h"
#include "explain/scoring_evidence.h"

namespace dessin {

/// What is said of failures that no edit mends.
struct Describer {
    const GradingContext& grading;
    const TopLevelItem& definition;
    const Examples&
        examples;  ///< Of the student's own code, whatever has been mended in `attempt`.
    const Attempt& attempt;
    const Diagnosis& diagnosis;

    Finding model(const NamedMistake& named) const;

    /// The models that give every wrong output, or else what those have in common.
    std::vector<Finding> describe(bool is_near) const;

    /// A line that is wrong in any case, by the compiler's word or because it is empty.
    void point_at_suspect(std::vector<Finding>& findings) const;

private:
    void show(Finding& finding, const Trial& trial) const;
    void point_at_allocation(Finding& leak) const;
    Finding idleness(const Trial& wrong) const;
};

}  // namespace dessin
