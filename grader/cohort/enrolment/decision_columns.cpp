#include "cohort/enrolment/decision_columns.h"

#include <span>

#include "cohort/enrolment/decision_cells.h"
#include "cohort/reading/headings.h"
#include "cohort/reading/names.h"
#include "support/text.h"

namespace dessin {
namespace {

using ColumnUse = DecisionColumn::Role;

/// Each field, with the headings that stand for it.
const std::map<std::string, std::vector<std::string>> field_headings{
    {"mark", {"mark", "note", "grade", "score", "finalmark", "notefinale"}},
    {"bonus", {"bonus", "bonusmalus"}},
    {"deadline", {"deadline", "datelimite"}},
    {"work", {"work", "travail"}},
    {"comment",
     {"comment", "comments", "commentaire", "commentaires", "appreciation", "appreciations"}},
    {line_comments_field, {"linecomments", "commentairesdelignes"}},
    {added_copies_field, {"addedcopies", "copiesajoutees"}},
    {"mistake", {"mistake", "erreur"}},
    {"points", {"points"}},
    {"except", {"except", "sauf"}},
    {"seen", {"seen", "vu"}}};

/// `Note /20`, `Note sur 20` and `Note (/20)` give `Note` and 20.
std::pair<std::string, std::optional<double>> without_scale(std::string_view heading) {
    std::string text(trim(heading));
    if (text.ends_with(')')) text.pop_back();
    for (const std::string_view sign : {"/", "sur ", "out of ", "("}) {
        const std::size_t at = lower_case(text).rfind(sign);
        if (const auto scale = at == std::string::npos
                                   ? std::nullopt
                                   : read_decimal(text.substr(at + sign.size())))
            return {text.substr(0, at), scale};
    }
    return {std::string(heading), std::nullopt};
}

/// The scheme's parts, exercises and functions, by their names and by their names' keys.
using SchemeFields = std::map<std::string, std::string>;

SchemeFields fields_of(const Scheme& scheme) {
    std::vector<std::string> names;
    for (const HandPart& part : scheme.by_hand) names.push_back(part.name);
    for (const Scheme::Item& item : scheme.items)
        names.insert(names.end(), {item.exercise, item.function});
    SchemeFields fields;
    for (const std::string& name : names) fields.emplace(name, name);
    for (const std::string& name : names) fields.emplace(name_key(name), name);
    fields.erase("");
    return fields;
}

DecisionColumn column_under(const std::string& heading, const SchemeFields& fields) {
    if (trim(heading).empty()) return {};
    if (const auto own = fields.find(std::string(trim(heading))); own != fields.end())
        return {ColumnUse::Decides, own->second, heading};
    for (const std::string& key : {name_key(heading), name_key(without_scale(heading).first)}) {
        if (fields.contains(key)) return {ColumnUse::Decides, fields.at(key), heading};
        for (const auto& [field, headings] : field_headings) {
            if (std::ranges::count(headings, key) == 0) continue;
            return field == "mistake" ? DecisionColumn{ColumnUse::Mistake, "", heading}
                                      : DecisionColumn{ColumnUse::Decides, field, heading};
        }
    }
    if (is_one_of(name_key(heading), {"identity", "cle"}))
        return {ColumnUse::Identity, "", heading};
    const auto listed = column_headed(heading);
    if (listed == Column::Place || listed == Column::Deadline)
        return {ColumnUse::Decides, listed == Column::Place ? "work" : "deadline", heading};
    static const std::map<std::optional<Column>, ColumnUse> roles{
        {Column::Name, ColumnUse::Name},
        {Column::FirstName, ColumnUse::FirstName},
        {Column::Number, ColumnUse::Number},
        {Column::Login, ColumnUse::Number},
        {Column::Group, ColumnUse::Group}};
    return {roles.contains(listed) ? roles.at(listed) : ColumnUse::Ignored, "", heading};
}

bool is_misspelling(const std::string& key, const std::string& word) {
    return word.size() > 3 && edit_distance(key.substr(0, 60), word) <= (word.size() > 6 ? 2U : 1U);
}

/// Whether an unknown heading looks like a mistyped decision, such as `comentaire`. One that looks
/// like a mark or points counts only if its column holds numbers.
bool resembles_decision_heading(const std::string& heading, bool holds_numbers,
                                const Scheme& scheme) {
    const std::string key = name_key(heading);
    for (const auto& [field, headings] : field_headings) {
        for (const std::string& word : headings) {
            if (is_one_of(field, {"mark", "bonus", "points"})
                    ? holds_numbers && (is_misspelling(key, word) || contains(key, word))
                    : is_misspelling(key, word))
                return true;
        }
    }
    const auto is_nearly = [&](const HandPart& part) {
        return is_misspelling(key, name_key(part.name));
    };
    if (std::ranges::any_of(scheme.by_hand, is_nearly)) return true;
    return holds_numbers &&
           (without_scale(heading).second || is_one_of(key, {"malus", "penalty", "penalite"}) ||
            std::ranges::any_of(scheme.items, [&](const Scheme::Item& item) {
                const NameWords exercise = name_words(item.exercise);
                return contains(heading, "_") || is_misspelling(key, name_key(item.function)) ||
                       (exercise.size() > 1 &&
                        std::ranges::count(name_words(heading), exercise[0]) > 0);
            }));
}

void check_column(const DecisionTab& tab, std::size_t index, const Scheme& scheme,
                  std::vector<Message>& warnings) {
    const DecisionColumn& column = tab.columns[index];
    const double worth = is_one_of(column.field, {"mark", "bonus"})
                             ? scheme.max_score
                             : scheme.points_of(column.field);
    const auto problem = [&](const std::string& key) {
        return Message{key,
                       {{"path", tab.place},
                        {"row", tab.heading_row + 1},
                        {"value", column.heading},
                        {"max", worth}}};
    };
    if (column.role == ColumnUse::Decides) {
        if (tab.column_for(ColumnUse::Decides, column.field) != index)
            throw InputError(problem("error.decision.heading_twice"));
        const auto scale = without_scale(column.heading).second;
        if (scale && trim(column.heading) != column.field && std::abs(*scale - worth) > 0.005)
            throw InputError(problem("error.decision.scale"));
    }
    if (column.role != ColumnUse::Ignored) return;
    const auto rows = std::span(tab.rows).subspan(tab.heading_row + 1);
    const bool holds_numbers = std::ranges::any_of(rows, [&](const Row& row) {
        const std::string cell = cell_at(row, index);
        const auto value = read_decimal(
            replace_all(replace_all(cell.substr(0, cell.find('/')), "%", ""), "+", ""));
        return value && std::ranges::count(cell, '/') < 2 &&
               *value <= std::max(100.0, scheme.max_score);
    });
    if (resembles_decision_heading(column.heading, holds_numbers, scheme))
        throw InputError(problem("error.decision.heading"));
    // If a row holds this cell and no decision, the instructor probably meant the cell as one.
    const auto has_no_other_decision = [&](const Row& row) {
        std::size_t i = 0;
        return !cell_at(row, index).empty() &&
               std::ranges::none_of(tab.columns, [&](const DecisionColumn& other) {
                   return !cell_at(row, i++).empty() && other.role == ColumnUse::Decides;
               });
    };
    if (holds_numbers || std::ranges::any_of(rows, has_no_other_decision))
        warnings.push_back(problem("class.ignored_column"));
}

}  // namespace

std::optional<std::size_t> DecisionTab::column_for(ColumnUse role, const std::string& field) const {
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (columns[i].role == role && columns[i].field == field) return i;
    }
    return std::nullopt;
}

DecisionTab read_decision_tab(Tab tab, std::string place, const Scheme& scheme,
                              std::vector<Message>& warnings) {
    const SchemeFields fields = fields_of(scheme);
    const auto headings = find_headings(tab.rows, [&](const Row& row) {
        return std::ranges::count_if(row, [&](const std::string& cell) {
            return column_under(cell, fields).role > ColumnUse::Ignored;
        });
    });
    DecisionTab read{std::move(tab), std::move(place), headings ? headings->row : 0};
    if (!headings) return read;
    for (const std::string& heading : headings->cells)
        read.columns.push_back(column_under(heading, fields));
    if (!read.column_for(ColumnUse::Name) && !read.column_for(ColumnUse::Number) &&
        !read.column_for(ColumnUse::Identity) && !read.column_for(ColumnUse::Mistake)) {
        if (std::ranges::count(read.columns, ColumnUse::Decides, &DecisionColumn::role) > 0 &&
            !read.name.empty())
            warnings.push_back({"class.tab_without_students", {{"path", read.place}}});
        read.columns.clear();
    }
    for (std::size_t i = 0; i < read.columns.size(); ++i) {
        if (read.column_for(ColumnUse::Name) && is_row_counter(read.columns[i].heading)) {
            read.columns[i].role = ColumnUse::Ignored;
        } else {
            check_column(read, i, scheme, warnings);
        }
    }
    return read;
}

std::optional<std::string> part_with_a_taken_name(const Scheme& scheme) {
    Scheme others = scheme;
    others.by_hand.clear();
    for (const HandPart& part : scheme.by_hand) {
        if (column_under(part.name, fields_of(others)).role != ColumnUse::Ignored ||
            is_row_counter(part.name))
            return part.name;
        others.by_hand.push_back(part);
    }
    return std::nullopt;
}

}  // namespace dessin
