#pragma once

#include "explain/edits/search.h"

namespace dessin {

/// Chooses and shows the failing calls of one attempt.
class Examples {
public:
    Examples(const Attempt& attempt, const RepairCandidates& candidates, Runner& runner);

    /// The failing case that is easiest to read among those that meet the test. May be null.
    const Trial* smallest(const std::function<bool(const Trial&)>& test) const;

    /// One that shows this step of the repair, and if possible none of the others. May be null.
    const Trial* of_step(const Repair& repair, const EditSet& step) const;

    /// The same among the calls that did not return.
    const Case* fault_of_step(const Repair& repair, const EditSet& step) const;

    /// Gives the finding that call, and what it did.
    void show(Finding& finding, const Trial& trial) const;

private:
    const Attempt& attempt_;
    const Function& function_;
    const RepairCandidates& candidates_;
    Runner& runner_;
    std::vector<const Trial*> failing_;  ///< Easiest first.
};

}  // namespace dessin
