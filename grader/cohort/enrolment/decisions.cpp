#include "cohort/enrolment/decisions.h"

#include <fmt/format.h>

#include "cohort/enrolment/directory.h"
#include "cohort/enrolment/headings.h"
#include "cohort/reading/spreadsheet.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string field_headed(const std::string& heading, const Scheme& scheme) {
    const std::string key = name_key(heading);
    for (const Scheme::Item& item : scheme.items) {
        if (lower_case(trim(heading)) == lower_case(item.exercise) ||
            key == name_key(item.exercise))
            return item.exercise;
        if (key == name_key(item.function)) return item.function;
    }
    if (is_one_of(key, {"mark", "note", "grade", "score", "finalmark", "notefinale"}))
        return "mark";
    if (is_one_of(key, {"bonus", "bonusmalus"})) return "bonus";
    if (is_one_of(key, {"work", "travail"})) return "work";
    if (is_one_of(key, {"comment", "comments", "commentaire", "commentaires"})) return "comment";
    const auto column = column_headed(heading);
    if (column == Column::Name || column == Column::Number || column == Column::Login)
        return "student";
    if (column == Column::Place) return "work";
    return column == Column::Deadline ? "deadline" : "";
}

/// Without the apostrophe that keeps a spreadsheet from taking text for a formula.
std::string text_of(std::string cell) {
    if (cell.size() > 1 && cell[0] == '\'' && contains("=+-@", cell.substr(1, 1))) cell.erase(0, 1);
    return cell;
}

std::vector<const Identity*> students_called(const std::string& label,
                                             const std::vector<Identity>& students) {
    if (const auto exact = std::ranges::find(students, label, &Identity::id);
        exact != students.end())
        return {&*exact};
    std::vector<const Identity*> called;
    const std::string key = id_key(label);
    const std::size_t length = name_key(label).size();
    for (const Identity& one : students) {
        if (!key.empty() &&
            (id_keys(one).contains(key) || key == one.lms_id || key == one.row_id ||
             (name_key(one.name).size() == length && is_same_name(label, one.name))))
            called.push_back(&one);
    }
    return called;
}

}  // namespace

double Scheme::points_of(const std::string& name) const {
    double sum = 0;
    for (const Item& item : items)
        sum += item.exercise == name || item.function == name ? item.max_score : 0;
    return sum;
}

Decisions::Decisions(const std::string& file, Scheme scheme, std::string zone)
    : path(file), scheme_(std::move(scheme)), zone_(std::move(zone)) {
    const std::vector<Tab> tabs = load_tabs(file);
    if (tabs.empty() || std::ranges::all_of(tabs[0].rows, is_blank)) return;
    const Table& table = tabs[0].rows;
    const auto known = [&](const Row& row) {
        return std::ranges::count_if(
            row, [&](const std::string& cell) { return !field_headed(cell, scheme_).empty(); });
    };
    const auto top = std::ranges::max_element(
        table.begin(), table.begin() + std::min<std::ptrdiff_t>(std::ssize(table), 20), {}, known);
    headings = *top;
    rows.assign(top + 1, table.end());
    const auto heading_row = static_cast<std::size_t>(top - table.begin()) + 1;
    first_row_ = heading_row + 1;
    for (const std::string& heading : headings) {
        const std::string field = field_headed(heading, scheme_);
        const bool repeated = !field.empty() && std::ranges::count(fields, field) > 0;
        if (repeated || (field.empty() && !trim(heading).empty()))
            throw InputError(repeated ? "error.decision.heading_twice" : "error.decision.heading",
                             {{"path", path}, {"row", heading_row}, {"value", heading}});
        fields.push_back(field);
    }
    if (std::ranges::count(fields, "student") == 0)
        throw InputError("error.decision.no_student", {{"path", path}, {"row", heading_row}});
}

void Decisions::reject(const std::string& problem, std::size_t index, const std::string& value,
                       const std::string& more) const {
    throw InputError(
        "error.decision." + problem,
        {{"path", path}, {"row", first_row_ + index}, {"value", value}, {"more", more}});
}

double Decisions::number_in(std::size_t index, std::size_t column, double low, double high) const {
    const std::string cell = text_of(cell_at(rows[index], column));
    const std::string plain = replace_all(cell.substr(cell.starts_with('+') ? 1 : 0), "−", "-");
    const auto parts = split(plain, '/');
    const auto value = read_decimal(parts[0]);
    const bool other_scale =
        parts.size() > 2 || (parts.size() == 2 && read_decimal(parts[1]) != high);
    if (!value || other_scale || *value < low || *value > high + 1e-6)
        reject(fields[column] == "mark" ? "mark" : "number", index, cell,
               fmt::format("{}: {:g} … {:g}", trim(headings[column]), low, high));
    return *value;
}

void Decisions::read_cell(std::size_t index, std::size_t column, Decision& decision) const {
    const std::string cell = text_of(cell_at(rows[index], column));
    const std::string field = column < fields.size() ? fields[column] : "";
    if (field.empty()) reject("no_heading", index, cell);
    if (field == "mark") {
        decision.excused = is_one_of(
            name_key(cell), {"excused", "excuse", "excusee", "dispense", "dispensee", "ex"});
        if (!decision.excused) decision.mark = number_in(index, column, 0, scheme_.max_score);
    } else if (field == "bonus") {
        decision.bonus = number_in(index, column, -scheme_.max_score, scheme_.max_score);
    } else if (field == "deadline") {
        decision.deadline = deadline_in_row(cell, zone_, path, first_row_ + index);
    } else if (field == "work" || field == "comment") {
        (field == "work" ? decision.work : decision.comment) = cell;
    } else {
        decision.points[field] = number_in(index, column, 0, scheme_.points_of(field));
        for (const Scheme::Item& item : scheme_.items) {
            if (decision.points.contains(item.exercise) && decision.points.contains(item.function))
                reject("overlap", index, item.function, item.exercise);
        }
    }
}

std::vector<std::string> Decisions::students_by_row(const std::vector<Identity>& students) const {
    const auto column =
        static_cast<std::size_t>(std::ranges::find(fields, "student") - fields.begin());
    std::vector<std::string> ids(rows.size());
    for (std::size_t index = 0; index < rows.size(); ++index) {
        if (is_blank(rows[index])) continue;
        const std::string label = text_of(cell_at(rows[index], column));
        std::vector<std::string> found;
        for (const Identity* one : students_called(label, students)) found.push_back(one->id);
        if (found.size() > 1) reject("namesakes", index, label, join(found, ", "));
        if (found.empty()) {
            const auto nearest = std::ranges::min_element(students, {}, [&](const Identity& one) {
                return edit_distance(name_key(label).substr(0, 60), name_key(one.name));
            });
            reject("student", index, label, nearest == students.end() ? "" : nearest->name);
        }
        ids[index] = found[0];
    }
    return ids;
}

std::map<std::string, Decision> Decisions::among(const std::vector<Identity>& students) const {
    const std::vector<std::string> ids = students_by_row(students);
    std::map<std::string, Decision> decisions;
    std::map<std::pair<std::string, std::size_t>, std::size_t> decided;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        for (std::size_t column = 0; column < rows[index].size(); ++column) {
            const std::string cell = cell_at(rows[index], column);
            if (cell.empty() || (column < fields.size() && fields[column] == "student")) continue;
            const std::size_t first =
                decided.try_emplace({ids[index], column}, index).first->second;
            if (cell_at(rows[first], column) != cell)
                reject("twice", index, headings[column], std::to_string(first_row_ + first));
            Decision& decision = decisions[ids[index]];
            if (decision.work.empty()) decision.row = first_row_ + index;
            read_cell(index, column, decision);
        }
    }
    return decisions;
}

}  // namespace dessin
