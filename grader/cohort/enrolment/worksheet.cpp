#include "cohort/enrolment/worksheet.h"

#include "cohort/enrolment/headings.h"
#include "cohort/enrolment/roster.h"
#include "cohort/reading/names.h"
#include "support/text.h"

namespace dessin {
namespace {

bool is_moodle_heading(const Row& row) {
    return find_column(row, {"identifier", "identifiant"}) && find_column(row, {"grade", "note"});
}

bool is_points_row(const Row& row) {
    return is_one_of(name_key(cell_at(row, 0)), {"pointspossible", "pointspossibles"});
}

bool has_split_names(const Row& heading) {
    return column_headed(cell_at(heading, 1)) == Column::FirstName;
}

bool is_canvas_heading(const Row& row) {
    return name_key(cell_at(row, has_split_names(row) ? 2 : 1)) == "id" &&
           column_headed(row[0]) == Column::Name;
}

/// `TP13 (77)` gives TP13 and 77.
std::optional<std::pair<std::string, std::string>> assignment_in(std::string_view heading) {
    const std::size_t open = heading.rfind('(');
    if (open == std::string_view::npos || !heading.ends_with(')')) return std::nullopt;
    const std::string number(heading.substr(open + 1, heading.size() - open - 2));
    if (!is_number(number)) return std::nullopt;
    return std::pair(std::string(heading.substr(0, open)), number);
}

/// "Submitted for grading - 2 days 3 hours late", "Brouillon (non remis)".
void read_status(const std::string& status, Student& student) {
    const NameWords words = name_words(status);
    const auto says = [&](std::initializer_list<std::string_view> any) {
        return std::ranges::any_of(words,
                                   [&](const std::string& word) { return is_one_of(word, any); });
    };
    student.timing.draft = says({"draft", "brouillon"});
    student.said_to_have_handed_in = !words.empty() && is_one_of(words[0], {"submitted", "remis"});
    // "Overdue" counts up to the download, for work that has not been submitted.
    if (student.timing.draft ||
        (!words.empty() && is_one_of(words[0], {"no", "pas", "aucun", "aucune"})))
        return;
    student.timing.late = says({"late", "retard"});
    if (student.timing.late) student.timing.late_by = read_duration(status, true).value_or(0);
}

std::optional<std::time_t> moodle_time(const std::string& cell, const std::string& zone) {
    try {
        return parse_deadline(cell, zone).time;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace

bool Worksheet::recognises(const Table& rows) {
    return std::ranges::any_of(rows, is_moodle_heading) ||
           (std::ranges::any_of(rows, is_points_row) &&
            std::ranges::any_of(rows, is_canvas_heading));
}

Worksheet::Worksheet(Table rows, const std::string& path, const std::string& assignment)
    : table(std::move(rows)) {
    std::erase_if(table, is_blank);
    if (!recognises(table))
        throw InputError("error.worksheet.column",
                         {{"path", path},
                          {"column",
                           "Identifier, Grade / Identifiant, Note (Moodle); Student, ID, Points "
                           "Possible (Canvas)"}});
    if (std::ranges::none_of(table, is_moodle_heading)) platform = Platform::Canvas;
    table.erase(table.begin(),
                std::ranges::find_if(
                    table, platform == Platform::Moodle ? is_moodle_heading : is_canvas_heading));
    for (Row& row : table) row.resize(std::max(row.size(), table[0].size()));
    platform == Platform::Moodle ? read_moodle(path) : read_canvas(path, assignment);
}

void Worksheet::read_moodle(const std::string& path) {
    const Row& header = table[0];
    const auto need = [&](std::optional<std::size_t> column, const char* title) {
        if (!column)
            throw InputError("error.worksheet.column", {{"path", path}, {"column", title}});
        return *column;
    };
    identifier_ = find_column(header, {"identifier", "identifiant"}).value_or(0);
    grade = find_column(header, {"grade", "note"}).value_or(0);
    maximum_ = need(find_column(header, {"maximumgrade", "notemaximale"}),
                    "Maximum grade / Note maximale");
    need(find_column(header, {"lastmodifiedgrade", "dernieremodificationnote"}),
         "Last modified (grade) / Dernière modification (note)");
    feedback = find_column(header, {"feedbackcomments", "feedbackparcommentaires"});
    for (std::size_t i = 0; i < header.size(); ++i) {
        const std::string key = name_key(header[i]);
        if (key == "gradecanbechanged" ||
            (contains(key, "note") && (contains(key, "peutetre") || contains(key, "modifiable"))))
            lock_ = i;
    }
    french = name_key(header[grade]) == "note";
    for (const Row& row : std::span(table).subspan(1)) {
        if (row_id(row).empty() || maximum(row) > 0) continue;
        throw InputError(
            "error.worksheet.maximum",
            {{"path", path}, {"row", row[identifier_]}, {"value", cell_at(row, maximum_)}});
    }
}

void Worksheet::read_canvas(const std::string& path, const std::string& assignment) {
    identifier_ = has_split_names(table[0]) ? 2 : 1;
    std::vector<std::string> all;
    std::vector<std::size_t> fitting;
    for (std::size_t i = 2; i < table[0].size(); ++i) {
        const auto named = assignment_in(trim(table[0][i]));
        if (!named) continue;
        all.push_back(table[0][i]);
        if (assignment.empty() ||
            is_one_of(name_key(assignment),
                      {name_key(named->first), named->second, name_key(table[0][i])}))
            fitting.push_back(i);
    }
    if (fitting.size() != 1)
        throw InputError("error.worksheet.assignment",
                         {{"path", path}, {"known", join(all, ", ")}});
    grade = fitting[0];
    const auto points = std::ranges::find_if(table, is_points_row);
    const std::string possible = points == table.end() ? "" : (*points)[grade];
    points_possible_ = read_decimal(possible).value_or(0);
    french = contains(possible, ",");
    if (points_possible_ <= 0)
        throw InputError("error.worksheet.maximum",
                         {{"path", path}, {"row", title()}, {"value", possible}});
}

std::string Worksheet::row_id(const Row& row) const {
    std::string digits = cell_at(row, identifier_);
    if (digits.ends_with(".0") || digits.ends_with(",0")) digits.resize(digits.size() - 2);
    std::erase_if(digits, std::not_fn(is_digit));
    return digits;
}

double Worksheet::maximum(const Row& row) const {
    return maximum_ ? read_decimal(row[*maximum_]).value_or(0) : points_possible_;
}

bool Worksheet::is_locked(const Row& row) const {
    return is_one_of(name_key(cell_at(row, lock_)), {"no", "non"});
}

Students Worksheet::participants(const std::string& zone) const {
    const Row& header = table[0];
    const auto name =
        platform == Platform::Canvas ? 0 : find_column(header, {"fullname", "nomcomplet"});
    const auto team = find_column(header, {"group", "groupe"});
    const auto status = find_column(header, {"status", "statut", "etat"});
    const auto handed_in =
        find_column(header, {"lastmodifiedsubmission", "dernieremodificationtravailremis",
                             "dernieremodificationremise"});
    const auto due = find_column(
        header, {"duedate", "datelimite", "datederemise", "dateecheance", "datedecheance"});
    const auto columns = columns_in(header);
    Students students;
    for (const Row& row : std::span(table).subspan(1)) {
        Student student;
        student.lms_id = student.row_id = row_id(row);
        student.name = cell_at(row, name).empty() ? "Participant" : cell_at(row, name);
        if (platform == Platform::Canvas && has_split_names(header) && !cell_at(row, 1).empty())
            student.name += ", " + cell_at(row, 1);
        if (student.row_id.empty() ||
            (platform == Platform::Canvas && student.name == "Student, Test"))
            continue;
        if (platform == Platform::Moodle) student.feedback_id = student.row_id;
        student.surname = surname_in(student.name);
        student.team = cell_at(row, team);
        for (const auto& [kind, i] : columns) {
            if (i != identifier_ && (kind == Column::Login || kind == Column::Number) &&
                !cell_at(row, i).empty())
                student.logins.push_back(cell_at(row, i));
        }
        read_status(cell_at(row, status), student);
        student.timing.handed_in = moodle_time(cell_at(row, handed_in), zone);
        student.timing.due = moodle_time(cell_at(row, due), zone);
        students.push_back(std::move(student));
    }
    return students;
}

}  // namespace dessin
