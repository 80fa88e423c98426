#pragma once

#include <set>
#include <string>
#include <vector>

#include "prepare/unit.h"

namespace dessin {

/// A file with the submission's own headers put in place of each `#include`, once each.
struct Expansion {
    std::size_t root = 0;
    std::set<std::size_t> files;
    std::vector<TopLevelItem> items;  ///< Their `file` is an index in the submission's list.
    std::vector<std::pair<std::size_t, PastedCharacter>> pasted;
    std::vector<Remark> misnamed;  ///< Each `#include` that we follow and a compiler does not.
    std::vector<NearMiss> near_misses = {};
};

Expansion expand_includes(const std::vector<SubmittedFile>& files, std::size_t root,
                          const std::set<std::string>& known_functions);

/// The first header in double quotes that is neither the submission's nor the system's, or "".
std::string missing_header(const std::vector<TopLevelItem>& items);

}  // namespace dessin
