#pragma once

#include "cohort/reading/names.h"
#include "intake/containers/tree.h"

namespace dessin {

// What the name of a file or a folder tells of what it holds.

/// For each word, whether it is what a student calls their work, such as `TP13` or `final`.
std::vector<bool> mark_words_of_work(const NameWords& words);

/// The other words.
NameWords personal_words(std::string_view name);

/// Whether the name could be a person's, or their number.
bool is_personal(std::string_view name);

/// As an instructor calls a folder of students: `Rendus`, `GroupeA`, `TD2`.
bool is_name_of_class(std::string_view name);

/// As a few students call themselves: `binôme 3`, `A & B`.
bool is_name_of_team(std::string_view name);

/// `et`, `binôme` and the like, which may stand between names.
bool is_filler(std::string_view word);

/// `exo2`, `v3`: a number after such a word tells parts or versions of one person's work apart.
bool is_name_of_part(std::string_view name);

/// Without its ending.
std::string plain_name(const Node& node);

/// Notes and hand-outs may lie in a class's folder; anything else is somebody's work, usable or
/// not.
bool is_stray(const Node& node);

}  // namespace dessin
