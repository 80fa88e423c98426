#pragma once

#include "cohort/marking/results.h"

namespace dessin {

struct PairPage {
    const StudentResult* first;
    const StudentResult* second;
    int percent;
    std::string path;
};

/// Compares the sources kept in `out`, and writes a side-by-side page for each similar pair.
std::vector<PairPage> write_similar_pages(const ClassResults& results, const Wording& say,
                                          const fs::path& out);

}  // namespace dessin
