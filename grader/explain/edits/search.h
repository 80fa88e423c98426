#pragma once

#include "explain/edits/prober.h"

namespace dessin {

/// The mistakes that edits have proved, each as the edits that mend it.
struct Repair {
    std::vector<EditSet> steps = {};
    /// What still fails once they are mended; nothing if every case then passes.
    std::optional<Attempt> rest = {};

    bool is_complete() const { return !steps.empty() && !rest; }
};

/// Every edit of these steps.
EditSet all_of(std::span<const EditSet> steps);

/// Tries the likeliest first: one edit, the same in several places, then one mistake after another.
Repair find_repair(Prober& prober);

}  // namespace dessin
