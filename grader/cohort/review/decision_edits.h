#pragma once

#include "cohort/marking/results.h"

namespace dessin {

struct CellChange {
    std::string subject;  ///< The id of a student or of a mistake.
    std::string field;
    std::string was;  ///< What the page showed when the change was made.
    std::string now;
    bool ends_row = false;  ///< It undoes the change that added the row.
};
using CellChanges = std::vector<CellChange>;

Json changes_json(const CellChanges& changes);
/// Throws nlohmann's exceptions.
CellChanges read_changes(const Json& json);

struct EditedDecisions {
    std::string bytes;
    CellChanges undoing;  ///< Empty if nothing changes.
};

/// The whole file with these cells changed, and no others. Throws an InputError if one of them no
/// longer holds what the page showed, or if the result would not be read as meant.
EditedDecisions edit_decisions(const Decisions& decisions, const ClassResults& results,
                               const CellChanges& changes);

}  // namespace dessin
