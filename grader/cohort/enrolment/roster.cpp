#include "cohort/enrolment/roster.h"

#include <span>

#include "cohort/enrolment/discovery.h"
#include "cohort/enrolment/identity.h"
#include "cohort/reading/headings.h"
#include "cohort/reading/names.h"
#include "intake/containers/remote.h"
#include "support/text.h"

namespace dessin {
namespace {

Columns roster_columns(const Row& headings) {
    Columns columns = columns_in(headings);
    for (const Platform* platform : platforms()) platform->correct_columns(headings, columns);
    return columns;
}

std::size_t roster_heading_score(const Row& headings) {
    const Columns columns = roster_columns(headings);
    const bool usable = columns.contains(Column::Name) || columns.contains(Column::FirstName) ||
                        columns.contains(Column::Place) || columns.contains(Column::Login) ||
                        columns.contains(Column::Number);
    return usable ? columns.size() : 0;
}

class RosterRow {
public:
    RosterRow(const Row& row, const Columns& columns) : row_(row), columns_(columns) {}

    std::vector<std::string> all(Column kind) const {
        std::vector<std::string> cells;
        for (auto [one, end] = columns_.equal_range(kind); one != end; ++one) {
            std::string cell = cell_at(row_, one->second);
            // A spreadsheet may have taken it for a decimal number.
            if (kind == Column::Number && (cell.ends_with(".0") || cell.ends_with(",0")))
                cell.resize(cell.size() - 2);
            if (!cell.empty()) cells.push_back(std::move(cell));
        }
        return cells;
    }

    std::string operator[](Column kind) const {
        const auto cells = all(kind);
        return cells.empty() ? "" : cells[0];
    }

private:
    const Row& row_;
    const Columns& columns_;
};

void give_place(Student& student, std::string place, const fs::path& folder) {
    if (place.starts_with("file://")) place.erase(0, 7);
    const std::string path =
        is_url(place) ? place : (folder / replace_all(place, "\\", "/")).string();
    student.keys.push_back("path:" + (is_url(place) ? without_credentials(place)
                                                    : tidy_path(replace_all(place, "\\", "/"))));
    if (is_url(place) || is_there(path)) {
        student.works.push_back(work_at(path));
    } else {
        student.notices.push_back({"error.no_such_path", {{"path", place}}});
    }
}

Student listed_student(const RosterRow& row, const fs::path& folder) {
    Student student;
    const std::string first_name = row[Column::FirstName];
    const std::vector<std::string> names = row.all(Column::Name);
    student.name = trim(first_name + " " + row[Column::Name]);
    student.surname = first_name.empty() ? "" : row[Column::Name];
    if (names.size() > 1) student.other_name = trim(first_name + " " + names[1]);
    student.roster_id = row[Column::Number];
    student.logins = row.all(Column::Login);
    for (const std::string& number : row.all(Column::Number)) {
        if (number != student.roster_id) student.logins.push_back(number);
    }
    student.group = row[Column::Group];
    student.team = row[Column::Team];
    if (!student.group.empty()) student.keys.push_back("group:" + student.group);
    student.ref = row[row[Column::Commit].empty() ? Column::Ref : Column::Commit];
    student.on_roster = true;
    if (!row[Column::Place].empty()) give_place(student, row[Column::Place], folder);
    if (student.name.empty() && !student.works.empty()) student.name = student.works[0].name;
    if (student.name.empty())
        student.name = student.roster_id.empty() ? row[Column::Login] : student.roster_id;
    return student;
}

}  // namespace

Students read_roster(const std::vector<Tab>& tabs, const fs::path& file, const std::string& zone,
                     std::vector<Message>& warnings) {
    Students students;
    const Tab* chosen = nullptr;
    for (const Tab& tab : tabs) {
        const auto heading = find_headings(tab.rows, roster_heading_score);
        if (heading && chosen != nullptr)
            warnings.push_back(
                {"class.other_tab", {{"path", file}, {"read", chosen->name}, {"other", tab.name}}});
        if (!heading || chosen != nullptr) continue;
        chosen = &tab;
        const Row& headings = heading->cells;
        const Columns columns = roster_columns(headings);
        if (!columns.contains(Column::Name) && !columns.contains(Column::Place))
            warnings.push_back(
                {"class.no_names", {{"path", file}, {"headings", join(headings, ", ")}}});
        const bool has_footer = std::ranges::any_of(
            std::span(tab.rows).subspan(heading->row + 1),
            [&](const Row& row) { return is_summary(RosterRow(row, columns)[Column::Name]); });
        for (std::size_t i = heading->row + 1; i < tab.rows.size(); ++i) {
            const RosterRow row(tab.rows[i], columns);
            Student student = listed_student(row, file.parent_path());
            // Skip blank rows, repeated headings and footers. "Max" is also a first name, so it is
            // skipped only in a table that has a footer such as an average.
            if ((name_key(student.name).empty() && student.works.empty()) ||
                tab.rows[i] == tab.rows[heading->row] || is_summary(student.name) ||
                (has_footer && student.roster_id.empty() &&
                 is_one_of(name_key(student.name), {"min", "max", "mini", "maxi"})))
                continue;
            if (!student.roster_id.empty() &&
                !is_row_counter(headings[columns.lower_bound(Column::Number)->second]))
                student.keys.insert(student.keys.begin(), key_of_login(student.roster_id));
            if (!row[Column::Deadline].empty())
                student.timing.extension =
                    deadline_in_row(row[Column::Deadline], zone, file, i + 1);
            students.push_back(std::move(student));
        }
    }
    if (chosen == nullptr) throw InputError("error.roster.no_heading", {{"path", file}});
    return students;
}

}  // namespace dessin
