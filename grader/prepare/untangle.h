#pragma once

#include "prepare/near_miss.h"
#include "syntax/top_level_items.h"

namespace dessin {

/// Splits a file's tokens into items, once Git's merge conflicts are resolved and each exercise
/// that was written inside another function is moved above it. Both are added to `near_misses`.
std::vector<TopLevelItem> split_untangled(Tokens tokens, const std::set<std::string>& exercises,
                                          const std::string& path,
                                          std::vector<NearMiss>& near_misses);

}  // namespace dessin
