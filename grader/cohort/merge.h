#pragma once

#include "cohort/results.h"

namespace dessin {

/// Copies the students' folders of all the shards into `out`, and gives the whole class's results.
/// Throws an InputError, before it copies anything, unless they are all the shards of one run.
ClassResults merge_shards(const std::vector<std::string>& folders, const fs::path& out);

}  // namespace dessin
