#pragma once

#include "cohort/marking/results.h"

namespace dessin {

/// The shards of one run.
struct Shards {
    ClassResults whole;
    std::map<std::string, fs::path> folders;  ///< By id: each student's, in their shard.
};

/// Throws an InputError unless the folders are all the shards of one run. Writes nothing.
Shards read_shards(const std::vector<std::string>& folders);

/// Gives the students the ids that they have in the class that the shards are merged into.
void recognise_students(Shards& shards, const Register& known);

void copy_students(const Shards& shards, const fs::path& out);

}  // namespace dessin
