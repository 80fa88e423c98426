#pragma once

#include "cohort/enrolment/scheme.h"
#include "cohort/reading/table.h"
#include "support/message.h"

namespace dessin {

/// What a column of decisions is for.
struct DecisionColumn {
    enum class Role {
        Untitled,
        Ignored,
        Name,
        FirstName,
        Number,
        Group,
        Identity,
        Mistake,
        Decides
    };

    Role role = Role::Untitled;
    std::string field = {};  ///< What it decides: `mark`, `comment`, an exercise, a function…
    std::string heading = {};
};

/// One table of decisions, whole, so that it can be written back.
struct DecisionTab : Tab {
    std::string place = {};       ///< The file, with the tab if it has several.
    std::size_t heading_row = 0;  ///< From 0.
    std::vector<DecisionColumn> columns = {};

    std::optional<std::size_t> column_for(DecisionColumn::Role role,
                                          const std::string& field = "") const;
};

/// Reads the headings. An unrelated column is ignored. A mistyped heading, or one with the wrong
/// scale (`Note /10` for marks out of 20), is an InputError. If no column names a student or a
/// mistake, the result has no columns.
DecisionTab read_decision_tab(Tab tab, std::string place, const Scheme& scheme,
                              std::vector<Message>& warnings);

/// A part marked by hand whose column would be read as another, such as `bonus`.
std::optional<std::string> part_with_a_taken_name(const Scheme& scheme);

}  // namespace dessin
