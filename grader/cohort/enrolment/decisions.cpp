#include "cohort/enrolment/decisions.h"

#include <fmt/format.h>

#include <cmath>

#include "cohort/reading/headings.h"
#include "cohort/reading/names.h"
#include "cohort/reading/spreadsheet.h"
#include "support/text.h"

namespace dessin {
namespace {

class DecisionRow {
public:
    DecisionRow(const DecisionTab& tab, std::size_t index, const Scheme& scheme)
        : tab_(tab), row_(tab.rows[index]), number_(index + 1), scheme_(scheme) {}

    [[noreturn]] void reject(const std::string& problem, const std::string& value,
                             const std::string& more = "") const {
        throw InputError(
            "error.decision." + problem,
            {{"path", tab_.place}, {"row", number_}, {"value", value}, {"more", more}});
    }

    /// The columns in which something is decided.
    std::vector<std::size_t> filled() const {
        std::vector<std::size_t> columns;
        for (std::size_t i = 0; i < row_.size(); ++i) {
            if (cell_at(row_, i).empty()) continue;
            const Role role = i < tab_.columns.size() ? tab_.columns[i].role : Role::Untitled;
            if (role == Role::Untitled) reject("no_heading", cell_at(row_, i));
            if (role == Role::Decides) columns.push_back(i);
        }
        return columns;
    }

    RowLabel label() const {
        RowLabel label{under(Role::Name),
                       under(Role::FirstName),
                       {},
                       under(Role::Group),
                       under(Role::Identity)};
        for (std::size_t i = 0; i < tab_.columns.size(); ++i) {
            if (tab_.columns[i].role == Role::Number && !cell_at(row_, i).empty())
                label.numbers.push_back(decision_text(row_, i));
        }
        return label;
    }

    std::string subject(const Labels& students) const {
        const RowLabel label = this->label();
        if (std::string mistake = under(Role::Mistake); !mistake.empty()) {
            if (!label.empty()) reject("both", mistake, label.text());
            if (is_remark_id(mistake, scheme_)) {
                const auto number = parse_integer(mistake.substr(mistake.find(':') + 1));
                if (!number || *number < 0) reject("remark", mistake);
                return remark_id(function_of_mistake(mistake), *number);
            }
            if (!is_mistake_id(mistake) ||
                std::ranges::count(scheme_.items, function_of_mistake(mistake),
                                   &Scheme::Item::function) == 0)
                reject("mistake", mistake);
            return mistake;
        }
        const auto [ids, likely] = students.read(label);
        if (ids.size() == 1) return *ids.begin();
        if (filled().empty() || (ids.empty() && is_summary(label.whole_name()))) return "";
        if (label.empty()) reject("nobody", cell_at(row_, filled()[0]));
        if (!ids.empty()) reject("namesakes", label.text(), join({ids.begin(), ids.end()}, ", "));
        // An added copy may bring a new student into the class.
        const bool has_copy =
            !cell_at(row_, tab_.column_for(Role::Decides, added_copies_field)).empty();
        if (likely.empty() && label.identity.empty() && !has_copy)
            reject("student", label.text(), students.nearest_name(label.text()));
        return fmt::format("?{} {}", number_, name_key(tab_.name));
    }

    void read(std::size_t column, const std::string& subject, const std::string& zone,
              Decision& decision) const {
        const std::string cell = decision_text(row_, column);
        const std::string& field = tab_.columns[column].field;
        decision.cells[field] = cell;
        const bool of_mistake = is_mistake_id(subject);
        if (of_mistake ? !is_one_of(field, {"points", "comment", "seen"})
                       : field == "points" && scheme_.points_of(field) == 0)
            reject(of_mistake ? "not_for_mistake" : "not_for_student",
                   tab_.columns[column].heading);
        if (scheme_.is_hand_part(field)) {
            const PartCell part = read_part_cell(cell);
            decision.parts[field].remarks = part.remarks;
            if (!part.number.empty())
                decision.parts[field].points =
                    number_in(part.number, column, 0, scheme_.points_of(field), decision);
        } else if (field == "points" && is_remark_id(subject, scheme_)) {
            // A spreadsheet drops a plus sign, so `1` could be meant to give a point or to take
            // one.
            if (cell.starts_with('+') || read_decimal(cell) > 0) reject("deduction", cell);
            decision.deduction = std::abs(
                number_in(cell, column,
                          -scheme_.max_score - scheme_.points_of(function_of_mistake(subject)), 0,
                          decision)
                    .value_or(0));
        } else if (is_one_of(field, {line_comments_field, added_copies_field})) {
            read_lines(cell, field, zone, decision);
        } else if (field == "mark") {
            decision.excused = is_one_of(name_key(cell), {"excused", "excuse", "excusee",
                                                          "dispense", "dispensee", "disp", "ex"});
            decision.absent = is_one_of(name_key(cell), {"abs", "absent", "absente"});
            if (!decision.is_final())
                decision.mark = number_in(cell, column, 0, scheme_.max_score, decision);
        } else if (field == "bonus") {
            decision.bonus =
                number_in(cell, column, -scheme_.max_score, scheme_.max_score, decision);
        } else if (field == "deadline") {
            decision.deadline = deadline_in_row(cell, zone, tab_.place, number_);
        } else if (field == "work" || field == "comment") {
            (field == "work" ? decision.work : decision.comment) = cell;
        } else if (field == "except" || field == "seen") {
            for (const std::string_view word : split(cell, ' '))
                (field == "seen" ? decision.seen : decision.except).emplace(word);
        } else {
            read_points(column, of_mistake ? function_of_mistake(subject) : field, decision);
        }
    }

private:
    using Role = DecisionColumn::Role;

    std::string under(Role role) const { return decision_text(row_, tab_.column_for(role)); }

    /// Only a number that may be negative, a bonus, takes a plus sign. Elsewhere `+2` could mean
    /// "2" or "2 more", so the cell goes to `decision.refused` and nothing is returned.
    std::optional<double> number_in(const std::string& cell, std::size_t column, double low,
                                    double high, Decision& decision) const {
        if (cell.starts_with('+') && low >= 0) {
            decision.refused[tab_.columns[column].field] = {"look.signed",
                                                            {{"row", number_}, {"value", cell}}};
            return std::nullopt;
        }
        std::string plain = replace_all(cell.substr(cell.starts_with('+') ? 1 : 0), "−", "-");
        const bool is_percent = plain.ends_with('%');
        if (is_percent)
            plain = replace_all(replace_all(plain.substr(0, plain.size() - 1), "\u00A0", ""),
                                "\u202F", "");
        const auto parts = split(plain, '/');
        auto value = read_decimal(parts[0]);
        if (value && is_percent) value = std::round(*value * high) / 100;
        const bool other_scale =
            parts.size() > 2 || (parts.size() == 2 && read_decimal(parts[1]) != high);
        if (!value || other_scale || *value < low || *value > high + 0.005)
            reject(tab_.columns[column].field == "mark" ? "mark" : "number", cell,
                   fmt::format("{}: {:g} … {:g}", trim(tab_.columns[column].heading), low, high));
        return std::min(*value, high);
    }

    void read_lines(const std::string& cell, const std::string& field, const std::string& zone,
                    Decision& decision) const {
        std::vector<LineComment> comments;
        std::vector<AddedCopy> copies;
        for (const std::string_view whole : split(cell, '\n')) {
            const std::string line(trim(whole));
            if (line.empty()) continue;
            if (field == line_comments_field) {
                const auto comment = read_line_comment(line);
                if (!comment) reject("line_comment", line);
                comments.push_back(*comment);
                continue;
            }
            const std::size_t sign = line.rfind(before_time_of_copy);
            copies.push_back({line.substr(0, sign), std::nullopt});
            if (sign != std::string::npos)
                copies.back().handed_in = deadline_in_row(
                    line.substr(sign + before_time_of_copy.size()), zone, tab_.place, number_);
        }
        if (!comments.empty()) decision.line_comments = std::move(comments);
        if (!copies.empty()) decision.copies = std::move(copies);
    }

    void read_points(std::size_t column, const std::string& name, Decision& decision) const {
        if (const auto points = number_in(decision_text(row_, column), column, 0,
                                          scheme_.points_of(name), decision))
            decision.points[name] = *points;
        for (const Scheme::Item& item : scheme_.items) {
            if (item.exercise != item.function && decision.points.contains(item.exercise) &&
                decision.points.contains(item.function))
                reject("overlap", item.function, item.exercise);
        }
    }

    const DecisionTab& tab_;
    const Row& row_;
    std::size_t number_;
    const Scheme& scheme_;
};

/// `decisions.xlsx`, `Décisions (1).csv`, `decisions - Copie.csv`; not an editor's lock file.
bool is_named_decisions(const fs::path& file) {
    const std::string stem = file.stem();
    const NameWords words = name_words(stem);
    const auto is_decoration = [](const std::string& word) {
        return (is_number(word) && word.size() < 3) || is_one_of(word, {"copy", "copie", "csv"});
    };
    return !words.empty() && is_one_of(words[0], {"decisions", "decision"}) &&
           !stem.starts_with('.') && !stem.starts_with('~') &&
           std::all_of(words.begin() + 1, words.end(), is_decoration) && has_table_ending(file);
}

}  // namespace

bool means_no_work(std::string_view work) {
    return is_one_of(lower_case(work), {"(none)", "(aucun)"});
}

std::string decision_text(const Row& row, std::optional<std::size_t> column) {
    std::string cell = cell_at(row, column);
    if (cell.size() > 1 && cell[0] == '\'' && contains("=+-@", cell.substr(1, 1))) cell.erase(0, 1);
    return cell;
}

Decisions::Decisions(std::string file, std::string content, Scheme scheme, std::string zone)
    : path(std::move(file)),
      bytes(std::move(content)),
      scheme_(std::move(scheme)),
      zone_(std::move(zone)) {
    std::vector<Tab> tables = read_tabs(bytes, path);
    std::erase_if(tables, [](const Tab& tab) { return std::ranges::all_of(tab.rows, is_blank); });
    std::size_t row = 1;
    for (Tab& table : tables) {
        const std::string place = tables.size() > 1 ? path + " (" + table.name + ")" : path;
        DecisionTab tab = read_decision_tab(std::move(table), place, scheme_, warnings);
        row = tab.heading_row + 1;
        if (!tab.columns.empty()) tabs.push_back(std::move(tab));
    }
    if (tabs.empty() && !tables.empty())
        throw InputError("error.decision.no_student", {{"path", path}, {"row", row}});
}

std::vector<std::string> Decisions::subjects(const DecisionTab& tab, const Labels& students) const {
    std::vector<std::string> ids(tab.rows.size());
    for (std::size_t i = tab.heading_row + 1; i < ids.size(); ++i) {
        if (tab.rows[i] != tab.rows[tab.heading_row])
            ids[i] = DecisionRow(tab, i, scheme_).subject(students);
    }
    return ids;
}

Decided Decisions::among(const Labels& students) const {
    Decided decided;
    // By subject and field: the first cell, and where it is.
    std::map<std::pair<std::string, std::string>, std::pair<std::string, std::string>> firsts;
    for (const DecisionTab& tab : tabs) {
        const std::vector<std::string> ids = subjects(tab, students);
        for (std::size_t i = 0; i < ids.size(); ++i) {
            if (ids[i].empty()) continue;
            const DecisionRow row(tab, i, scheme_);
            const std::string place =
                std::to_string(i + 1) + (tabs.size() > 1 ? " (" + tab.name + ")" : "");
            for (const std::size_t column : row.filled()) {
                const std::string cell = cell_at(tab.rows[i], column);
                const auto& first =
                    firsts.try_emplace({ids[i], tab.columns[column].field}, cell, place)
                        .first->second;
                if (first.first != cell)
                    row.reject("twice", tab.columns[column].heading, first.second);
                Decision& decision = decided[ids[i]];
                if (decision.work.empty()) decision.row = i + 1;
                row.read(column, ids[i], zone_, decision);
            }
            if (is_mistake_id(ids[i]) || !decided.contains(ids[i])) continue;
            const RowLabel label = row.label();
            decided[ids[i]].label = label;
            decided[ids[i]].labels.insert(label.text());
            decided[ids[i]].likely.merge(students.read(label).likely);
        }
    }
    return decided;
}

fs::path find_decisions(const fs::path& folder) {
    std::vector<std::string> found;
    std::error_code absent;
    for (const auto& entry : fs::directory_iterator(folder, absent)) {
        if (is_named_decisions(entry.path())) found.push_back(entry.path());
    }
    std::ranges::sort(found);
    if (found.size() > 1)
        throw InputError("error.decision.several", {{"paths", join(found, ", ")}});
    return found.empty() ? "" : found[0];
}

Decisions load_decisions(const fs::path& file, const Scheme& scheme, const std::string& zone) {
    return file.empty() ? Decisions() : Decisions(file, read_table_file(file), scheme, zone);
}

}  // namespace dessin
