#pragma once

#include "cohort/outputs/decision_history.h"

namespace dessin {

/// As the subject of a change, this sign and a name add a row for a student who is new to the
/// class.
constexpr char new_student_sign = '+';

struct EditedDecisions {
    std::string bytes;
    CellChanges changed;  ///< Without those that change nothing, and those of new students.
    bool has_new_student = false;
};

/// The whole file with these cells changed, and no others. Throws an InputError if one of them no
/// longer holds what the page showed, or if the result would not be read as meant, such as `+2` as
/// a mark.
EditedDecisions edit_decisions(const Decisions& decisions, const ClassResults& results,
                               const Labels& labels, const CellChanges& changes);

/// Reads the changes that the page sent, trimmed and without control characters. Throws nlohmann's
/// exceptions.
CellChanges typed_changes(const Json& json);

}  // namespace dessin
