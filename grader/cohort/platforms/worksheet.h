#pragma once

#include "cohort/reading/student.h"
#include "cohort/reading/table.h"

namespace dessin {

/// A platform's table of marks, as the instructor downloaded it: who is on it, and where marks go.
struct Worksheet {
    /// One student's row.
    struct Slot {
        std::size_t row = 0;
        double maximum = 0;
        std::string refusal = {};  ///< The flag that says why it takes no mark, if it takes none.
    };

    /// `assignment` picks one of several columns of marks. Throws an InputError that names what is
    /// lacking.
    Worksheet(Table rows, const std::string& path, const std::string& assignment);

    static bool recognises(const Table& rows);

    /// A student for each row. Times are read in `zone`.
    Students participants(const std::string& zone) const;
    /// The heading of the marks.
    const std::string& title() const { return table[0][grade]; }

    /// For a platform: drops the rows above the headings, and makes the others as long.
    void start_at(bool (*is_heading)(const Row&));
    /// For a platform: its number for the student of that row; empty if the row is no student's.
    std::string number_at(std::size_t row) const;
    /// For a platform: a student for each row that has a number, with their addresses. `complete`
    /// adds the rest.
    Students students(const std::function<void(const Row&, Student&)>& complete) const;

    const Platform* platform = nullptr;
    Table table;  ///< The heading first.
    std::size_t identifier = 0;
    std::size_t grade = 0;
    std::optional<std::size_t> feedback;
    std::map<std::string, Slot> slots;  ///< By the platform's number.
    bool french = false;
    std::string excused;  ///< What it takes for an excused student, if anything.
    /// A prefix for the ledger's keys, where one student number serves several assignments
    /// (Canvas).
    std::string scope;
    std::string advice;  ///< The message that says what to do with it once it is filled.
};

}  // namespace dessin
