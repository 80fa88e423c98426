#pragma once

#include <map>

#include "cohort/enrolment/student.h"
#include "cohort/reading/table.h"

namespace dessin {

constexpr const char* decisions_file = "decisions.csv";

/// The instructor's word on one student.
struct Decision {
    std::size_t row = 0;
    std::optional<double> mark;
    bool excused = false;
    std::map<std::string, double> points;  ///< By exercise or function, before the rubric's scale.
    std::optional<double> bonus;
    std::optional<std::time_t> deadline;
    std::string work;
    std::string comment;
};

/// What can be decided.
struct Scheme {
    struct Item {
        std::string exercise;
        std::string function;
        double max_score = 0;
    };

    std::vector<Item> items;
    double max_score = 0;

    /// Of an exercise or a function.
    double points_of(const std::string& name) const;
};

/// A decisions file. Every fault in it is an InputError that names its row.
class Decisions {
public:
    Decisions() = default;
    /// A deadline without a zone is in `zone`.
    Decisions(const std::string& file, Scheme scheme, std::string zone);

    /// By the student's id.
    std::map<std::string, Decision> among(const std::vector<Identity>& students) const;
    /// For each of `rows`, the id of the student that it is about; empty for a blank row.
    std::vector<std::string> students_by_row(const std::vector<Identity>& students) const;

    std::string path;
    Row headings;
    std::vector<std::string> fields;  ///< For each heading: `student`, `mark`, an exercise…
    Table rows;

private:
    [[noreturn]] void reject(const std::string& problem, std::size_t index,
                             const std::string& value, const std::string& more = "") const;
    double number_in(std::size_t index, std::size_t column, double low, double high) const;
    void read_cell(std::size_t index, std::size_t column, Decision& decision) const;

    Scheme scheme_;
    std::string zone_;
    std::size_t first_row_ = 0;  ///< The number of `rows[0]` in the file.
};

}  // namespace dessin
