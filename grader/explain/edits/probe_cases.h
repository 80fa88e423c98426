#pragma once

#include "judge/grading_context.h"

namespace dessin {

/// A case on which candidate edits are tried.
struct ProbeCase {
    const Case* call = nullptr;
    const Expectation* expected = nullptr;
    std::int64_t steps = 0;  ///< That a candidate may take over it.

    /// 0 if it passes.
    std::size_t error_of(const Probed& probed) const;
};

/// A small failing case of each of a few families, then one that passes.
std::vector<ProbeCase> choose_probe_cases(const Attempt& attempt);

/// Failing cases large enough to show small progress, from families spread over the whole book.
std::vector<ProbeCase> spread_probe_cases(const Attempt& attempt);

}  // namespace dessin
