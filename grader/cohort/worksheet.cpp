#include "cohort/worksheet.h"

#include "cohort/names.h"
#include "support/text.h"

namespace dessin {
namespace {

std::optional<std::size_t> identifier_column(const Row& row) {
    return find_column(row, {"identifier", "identifiant"});
}

std::optional<std::size_t> grade_column(const Row& row) {
    return find_column(row, {"grade", "note"});
}

bool is_worksheet_heading(const Row& row) {
    return identifier_column(row) && grade_column(row);
}

/// Only our own words: Moodle shows this cell as HTML.
std::string short_feedback(const Outcome& outcome, double max_score, const Wording& say) {
    std::vector<std::string> wrong;
    std::vector<std::string> missing;
    for (const FunctionResult& function : outcome.functions) {
        if (!function.codes.empty()) {
            wrong.push_back(function.name + " (" + say("label." + function.codes[0]) + ")");
        } else if (function.status == "missing") {
            missing.push_back(function.name);
        }
    }
    std::string text = say("ui.mark", {{"score", say.number(outcome.score.value_or(0))},
                                       {"max", say.number(max_score)}}) +
                       ".";
    if (!wrong.empty()) text += " " + say("class.feedback_wrong", {{"names", join(wrong, ", ")}});
    if (!missing.empty())
        text += " " + say("class.feedback_missing", {{"names", join(missing, ", ")}});
    return text;
}

/// The only one of `count` things that fits, if just one does.
std::optional<std::size_t> only_one(std::size_t count,
                                    const std::function<bool(std::size_t)>& fits) {
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < count; ++i) {
        if (fits(i) && std::exchange(found, i)) return std::nullopt;
    }
    return found;
}

}  // namespace

bool Worksheet::recognises(const Table& table) {
    return std::ranges::any_of(table, is_worksheet_heading);
}

Worksheet::Worksheet(Table table, const std::string& path) : table_(std::move(table)) {
    const auto heading = std::ranges::find_if(table_, is_worksheet_heading);
    const auto need = [&](std::optional<std::size_t> column, const char* title) {
        if (!column)
            throw InputError("error.worksheet.column", {{"path", path}, {"column", title}});
        return *column;
    };
    if (heading == table_.end()) need(std::nullopt, "Identifier, Grade / Identifiant, Note");
    table_.erase(table_.begin(), heading);
    const Row header = table_[0];
    identifier_ = identifier_column(header).value_or(0);
    grade_ = grade_column(header).value_or(0);
    maximum_ = need(find_column(header, {"maximumgrade", "notemaximale"}),
                    "Maximum grade / Note maximale");
    need(find_column(header, {"lastmodifiedgrade", "dernieremodificationnote"}),
         "Last modified (grade) / Dernière modification (note)");
    name_ = find_column(header, {"fullname", "nomcomplet"});
    group_ = find_column(header, {"group", "groupe"});
    feedback_ = find_column(header, {"feedbackcomments", "feedbackparcommentaires"});
    french_ = name_key(header[grade_]) == "note";
    for (Row& row : std::span(table_).subspan(1)) {
        row.resize(std::max(row.size(), header.size()));
        if (participant_id(row).empty() || read_decimal(row[maximum_]).value_or(0) > 0) continue;
        throw InputError("error.worksheet.maximum",
                         {{"path", path}, {"row", row[identifier_]}, {"value", row[maximum_]}});
    }
}

std::string Worksheet::participant_id(const Row& row) const {
    std::string digits = cell_at(row, identifier_);
    std::erase_if(digits, std::not_fn(is_digit));
    return digits;
}

std::vector<std::optional<std::size_t>> Worksheet::match_rows(
    const std::vector<Identity>& people) const {
    // A group's number is not a participant's, though the two may be equal.
    std::set<std::string> groups;
    for (const Row& row : table_) groups.insert(name_key(cell_at(row, group_)));
    groups.erase("");
    std::vector<std::string> keys(people.size());
    std::ranges::transform(people, keys.begin(),
                           [](const Identity& one) { return name_key(one.name); });
    std::set<std::string> ids;
    for (const Row& row : std::span(table_).subspan(1)) ids.insert(participant_id(row));
    std::vector<std::optional<std::size_t>> matched{std::nullopt};
    for (const Row& row : std::span(table_).subspan(1)) {
        const std::string id = participant_id(row);
        const std::string name = cell_at(row, name_);
        const std::string group = name_key(cell_at(row, group_));
        auto found = only_one(people.size(), [&](std::size_t i) {
            return !id.empty() && people[i].lms_id == id && !groups.contains(keys[i]);
        });
        if (!found)
            found = only_one(people.size(),
                             [&](std::size_t i) { return !group.empty() && keys[i] == group; });
        if (!found) {
            found = only_one(people.size(), [&](std::size_t i) {
                return (people[i].lms_id.empty() || !ids.contains(people[i].lms_id)) &&
                       is_same_name(people[i].name, name);
            });
            const auto is_namesake = [&](std::size_t i) {
                return is_same_name(cell_at(table_[i], name_), name);
            };
            if (found && !only_one(table_.size(), is_namesake)) found.reset();
        }
        matched.push_back(id.empty() ? std::nullopt : found);
    }
    return matched;
}

void Worksheet::add_absentees(Students& students) const {
    std::vector<Identity> people;
    for (const Student& student : students) people.push_back({student.name, student.lms_id});
    const auto matched = match_rows(people);
    for (std::size_t i = 1; i < table_.size(); ++i) {
        const std::string id = participant_id(table_[i]);
        const std::string name = cell_at(table_[i], name_);
        if (!matched[i] && !id.empty())
            students.push_back({.name = name.empty() ? "Participant" : name, .lms_id = id});
    }
}

Worksheet::Filled Worksheet::fill(const ClassResults& results) const {
    std::vector<const StudentResult*> present;
    std::vector<Identity> people;
    for (const StudentResult& student : results.students) {
        if (student.absent) continue;
        present.push_back(&student);
        people.push_back({student.name, student.lms_id});
    }
    const Wording say(french_ ? Language::French : Language::English);
    const auto matched = match_rows(people);
    Table table = table_;
    for (std::size_t i = 1; i < table.size(); ++i) {
        if (!matched[i] || !present[*matched[i]]->outcome.score) continue;
        const Outcome& outcome = present[*matched[i]]->outcome;
        table[i][grade_] = say.number(
            *outcome.score * read_decimal(table[i][maximum_]).value_or(0) / results.max_score);
        if (feedback_) table[i][*feedback_] = short_feedback(outcome, results.max_score, say);
    }
    Filled filled{write_table(table, ','), {}};
    for (std::size_t i = 0; i < present.size(); ++i) {
        if (present[i]->outcome.score && std::ranges::count(matched, std::optional(i)) == 0)
            filled.left_out.push_back(present[i]->name);
    }
    return filled;
}

}  // namespace dessin
