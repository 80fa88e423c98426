// What a class's results take from the rubric and from --shard.

#pragma once

#include "cohort/marking/results.h"
#include "cohort/reading/student.h"
#include "mark/rubric.h"

namespace dessin {

Scheme scheme_of(const Rubric& rubric);
/// Throws an InputError, about the rubric in `path`, if a class could not be marked with it.
void require_free_part_names(const Rubric& rubric, const std::string& path);

Lab lab_of(const Sheet& sheet, const Wording& say);

/// Reads `I/N`; nothing if the text is empty.
std::optional<Shard> parse_shard(const std::string& text);
/// Keeps every Nth student, those of this shard. It also sets the shard's digest from `conditions`
/// and the whole class, by which `merge` checks that its shards belong together.
void keep_students_of_shard(Shard& shard, std::string conditions, Students& students);

}  // namespace dessin
