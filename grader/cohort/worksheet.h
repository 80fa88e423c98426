#pragma once

#include "cohort/results.h"
#include "cohort/student.h"
#include "cohort/table.h"

namespace dessin {

/// Moodle's offline grading worksheet.
class Worksheet {
public:
    /// Throws an InputError that names what the table lacks.
    Worksheet(Table table, const std::string& path);
    static bool recognises(const Table& table);

    /// Adds the participants for whom there is no student yet.
    void add_absentees(Students& students) const;

    struct Filled {
        std::string csv;
        std::vector<std::string> left_out;  ///< Graded students who have no row.
    };
    /// Writes grades and feedback, in the form that Moodle imports by default.
    Filled fill(const ClassResults& results) const;
    std::string unfilled() const { return write_table(table_, ','); }

private:
    struct Identity {
        std::string name;
        std::string lms_id;
    };
    /// For each row, the one of `people` that it is about.
    std::vector<std::optional<std::size_t>> match_rows(const std::vector<Identity>& people) const;
    std::string participant_id(const Row& row) const;

    Table table_;  ///< The heading first.
    std::size_t identifier_ = 0;
    std::size_t grade_ = 0;
    std::size_t maximum_ = 0;
    std::optional<std::size_t> name_;
    std::optional<std::size_t> group_;
    std::optional<std::size_t> feedback_;
    bool french_ = false;
};

}  // namespace dessin
