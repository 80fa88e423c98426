#pragma once

#include <functional>
#include <map>

#include "cohort/reading/table.h"

namespace dessin {

/// What a column of a class's list holds.
enum class Column { Name, FirstName, Number, Login, Place, Commit, Ref, Group, Team, Deadline };
using Columns = std::multimap<Column, std::size_t>;

/// Reads a heading in French or English, however it is worded: `Nom de l'élève`, `Code étudiant`.
std::optional<Column> column_headed(std::string_view heading);

/// The columns of each kind in a row of headings, the likeliest first.
Columns columns_in(const Row& headings);

/// A bare `N°`, which may only count the rows.
bool is_row_counter(std::string_view heading);

struct Headings {
    Row cells;
    std::size_t row = 0;  ///< The last that they take, from 0.
};

/// The row with the highest `worth`, since a title above it may name a column too. Headings on two
/// rows are joined. Nothing if no row is worth anything.
std::optional<Headings> find_headings(const Table& rows,
                                      const std::function<std::size_t(const Row&)>& worth);

/// Whether a name is a footer's: `Moyenne de la classe`, `Total`, `28 élèves`.
bool is_summary(std::string_view name);

}  // namespace dessin
