#pragma once

#include <map>

#include "cohort/enrolment/decision_cells.h"
#include "cohort/enrolment/decision_columns.h"
#include "cohort/enrolment/labels.h"

namespace dessin {

constexpr const char* decisions_file = "decisions.csv";

struct PartDecision {
    std::optional<double> points;  ///< They win over the remarks' points.
    std::vector<long> remarks;
};

/// What the instructor decided for one student, for all who made one mistake, or for all who have
/// one remark.
struct Decision {
    std::size_t row = 0;
    std::optional<double> mark;
    bool excused = false;
    bool absent = false;
    std::map<std::string, double> points;  ///< By exercise or function, before the rubric's scale.
    std::optional<double> bonus;
    std::optional<std::time_t> deadline;
    std::string work;
    std::string comment;
    std::map<std::string, PartDecision> parts;  ///< Those marked by hand.
    double deduction = 0;                       ///< What a remark takes off.
    std::vector<LineComment> line_comments;
    std::vector<AddedCopy> copies;
    RowLabel label;                ///< Of its last row.
    std::set<std::string> except;  ///< The mistakes whose decision is not for this student.
    std::set<std::string> seen;    ///< The stamps of the flags that were ticked.

    std::set<std::string> labels;  ///< How its rows name the student.
    std::set<std::string> likely;  ///< Other students whom its rows could mean.

    std::map<std::string, std::string> cells;  ///< By field, as they were written.
    /// By field, the cells that were not applied, each with the flag that says why. The student has
    /// no mark until they are corrected, but the rest of the file still applies.
    std::map<std::string, Message> refused;

    bool is_final() const { return mark || excused || absent; }
    /// Whether it bears on a mark or a report.
    bool says_anything() const {
        return is_final() || !points.empty() || bonus || deadline || !work.empty() ||
               !comment.empty() || !refused.empty() || !parts.empty() || !line_comments.empty() ||
               !copies.empty();
    }
    std::string cell(const std::string& field) const {
        return cells.contains(field) ? cells.at(field) : "";
    }
};

/// By the id of a student or of a mistake. A row that matches nobody yet gets an id that starts
/// with `?`.
using Decided = std::map<std::string, Decision>;

/// A mistake's id is like `draw_h_line:end_excluded`. No student's id has a colon.
inline bool is_mistake_id(std::string_view id) {
    return id.find(':') != std::string_view::npos;
}
/// Whether it is the id of a row that could not be matched for certain to any student, past or
/// present.
inline bool is_unknown_id(std::string_view id) {
    return id.starts_with('?');
}
inline std::string function_of_mistake(const std::string& id) {
    return id.substr(0, id.find(':'));
}

/// A remark's id has the form of a mistake's, with its part's name: `questions:2`.
inline std::string remark_id(const std::string& part, long number) {
    return part + ":" + std::to_string(number);
}
inline bool is_remark_id(const std::string& id, const Scheme& scheme) {
    return is_mistake_id(id) && scheme.is_hand_part(function_of_mistake(id));
}

/// For a `work` that says that the student handed in nothing.
bool means_no_work(std::string_view work);

/// Without the apostrophe that keeps a spreadsheet from taking text for a formula.
std::string decision_text(const Row& row, std::optional<std::size_t> column);

/// A decisions file. A fault in it is an InputError that names its row, except for a misplaced
/// plus sign, which earlier releases accepted: see `Decision::refused`.
class Decisions {
public:
    Decisions() = default;
    /// A deadline without a zone is in `zone`.
    Decisions(std::string file, std::string content, Scheme scheme, std::string zone);

    Decided among(const Labels& students) const;
    /// For each row, the id of the student or the mistake that it is about; empty if there is none.
    std::vector<std::string> subjects(const DecisionTab& tab, const Labels& students) const;

    std::string path;
    std::string bytes;  ///< What the file held.
    std::vector<DecisionTab> tabs;
    std::vector<Message> warnings;

private:
    Scheme scheme_;
    std::string zone_;
};

/// The file of decisions in a class's folder, whatever a browser or a spreadsheet has called it;
/// empty if there is none. Throws an InputError if there are several.
fs::path find_decisions(const fs::path& folder);
/// No decisions if `file` is empty.
Decisions load_decisions(const fs::path& file, const Scheme& scheme, const std::string& zone);

}  // namespace dessin
