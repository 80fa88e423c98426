#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// The shards of one run.
struct Shards {
    ClassResults whole;
    std::vector<fs::path> folders;  ///< For each student, the shard that graded them.
};

/// Throws an InputError unless the folders are all the shards of one run. Writes nothing.
Shards read_shards(const std::vector<std::string>& folders);

void copy_students(const Shards& shards, const fs::path& out);

}  // namespace dessin
