#pragma once

#include <map>

#include "cohort/reading/table.h"

namespace dessin {

/// What a column of a class's list holds.
enum class Column { Name, FirstName, Number, Login, Place, Commit, Ref, Group, Deadline };

/// Reads a heading in French or English, however it is worded: `Nom de l'élève`, `Code étudiant`.
std::optional<Column> column_headed(std::string_view heading);

/// The columns of each kind in a row of headings, the likeliest first.
std::multimap<Column, std::size_t> columns_in(const Row& headings);

}  // namespace dessin
