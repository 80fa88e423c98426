#pragma once

#include "cohort/enrolment/student.h"
#include "cohort/reading/table.h"

namespace dessin {

/// Moodle's offline grading worksheet, or Canvas's gradebook: who is on it, and where marks go.
class Worksheet {
public:
    /// `assignment` picks one of Canvas's columns. Throws an InputError that names what is lacking.
    Worksheet(Table rows, const std::string& path, const std::string& assignment);

    static bool recognises(const Table& rows);

    /// A student for each row. Times are read in `zone`.
    Students participants(const std::string& zone) const;

    /// Empty for a row that is not a student's.
    std::string row_id(const Row& row) const;
    double maximum(const Row& row) const;
    bool is_locked(const Row& row) const;
    /// The grade column's heading, which tells Canvas's assignments apart.
    const std::string& title() const { return table[0][grade]; }

    Platform platform = Platform::Moodle;
    Table table;  ///< The heading first.
    std::size_t grade = 0;
    std::optional<std::size_t> feedback;
    bool french = false;

private:
    void read_moodle(const std::string& path);
    void read_canvas(const std::string& path, const std::string& assignment);

    std::size_t identifier_ = 0;
    std::optional<std::size_t> maximum_;
    std::optional<std::size_t> lock_;
    double points_possible_ = 0;
};

}  // namespace dessin
