#include "cohort/review/decision_edits.h"

#include "cohort/reading/spreadsheet.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr std::size_t longest_cell = 30000;  // A spreadsheet holds 32,767 characters.

std::string cell_in(const Decided& decided, const CellChange& change) {
    const auto decision = decided.find(change.subject);
    return decision == decided.end() ? "" : decision->second.cell(change.field);
}

bool is_new_student(const std::string& subject) {
    return subject.starts_with(new_student_sign);
}

void require_known(const CellChange& change, const Scheme& scheme, const Labels& labels) {
    if (is_new_student(change.subject) && change.field == added_copies_field) {
        const std::string name = change.subject.substr(1);
        const Named named = labels.read({name});
        if (name.empty() || trim(one_line(name, 200)) != name)
            throw InputError("error.review.unknown", {{"value", name}});
        if (!named.sure.empty() || !named.likely.empty())
            throw InputError("error.add.not_new",
                             {{"name", name},
                              {"id", *(named.sure.empty() ? named.likely : named.sure).begin()}});
        return;
    }
    const bool is_field =
        is_one_of(change.field, {"mark", "bonus", "deadline", "work", "comment", "points", "except",
                                 "seen", line_comments_field, added_copies_field}) ||
        scheme.is_hand_part(change.field) ||
        std::ranges::any_of(scheme.items, [&](const Scheme::Item& item) {
            return is_one_of(change.field, {item.exercise, item.function});
        });
    if (!is_field || (!is_mistake_id(change.subject) && !labels.knows(change.subject)))
        throw InputError("error.review.unknown",
                         {{"value", is_field ? change.subject : change.field}});
}

/// A spreadsheet must not take text for a formula.
std::string with_formula_escaped(const std::string& text) {
    const bool is_formula = !text.empty() && contains("=+-@", text.substr(0, 1)) &&
                            !read_decimal(text.substr(text[0] == '=' || text[0] == '@' ? 0 : 1));
    return is_formula ? "'" + text : text;
}

class TableEditor {
public:
    TableEditor(const Decisions& decisions, const Labels& labels, const Wording& say)
        : labels_(labels), say_(say) {
        if (decisions.tabs.empty()) {
            tab_.rows = {{}};
            column_for(Role::Name, "");
        } else {
            tab_ = decisions.tabs[0];
        }
        while (is_blank(tab_.rows.back())) tab_.rows.pop_back();
        subjects_ = decisions.subjects(tab_, labels);
    }

    void set(const CellChange& change) {
        const std::size_t column = column_for(Role::Decides, change.field);
        std::optional<std::size_t> chosen;
        for (std::size_t row = 0; row < subjects_.size(); ++row) {
            if (subjects_[row] != change.subject) continue;
            if (!chosen || !cell(row, column).empty()) chosen = row;
            cell(row, column).clear();
        }
        const std::size_t row = chosen ? *chosen : add_row(change.subject);
        cell(row, column) = with_formula_escaped(change.now);
        if (change.now.empty() && only_names_its_subject(row)) {
            tab_.rows.erase(tab_.rows.begin() + static_cast<std::ptrdiff_t>(row));
            subjects_.erase(subjects_.begin() + static_cast<std::ptrdiff_t>(row));
        }
    }

    std::string bytes() {
        for (Row& row : std::span(tab_.rows).subspan(tab_.heading_row))
            row.resize(std::max(row.size(), tab_.columns.size()));
        const char usual = say_.is_french() ? ';' : ',';
        const char separator = tab_.separator.value_or(usual);
        return write_table(tab_.rows,
                           contains(",;\t", std::string(1, separator)) ? separator : usual);
    }

private:
    using Role = DecisionColumn::Role;

    std::string& cell(std::size_t row, std::size_t column) {
        tab_.rows[row].resize(std::max(tab_.rows[row].size(), column + 1));
        return tab_.rows[row][column];
    }

    std::size_t column_for(Role role, const std::string& field) {
        if (const auto column = tab_.column_for(role, field)) return *column;
        const std::string key = "heading." + (role == Role::Name       ? "student"
                                              : role == Role::Mistake  ? "mistake"
                                              : role == Role::Identity ? "identity"
                                                                       : field);
        tab_.columns.push_back({role, field, catalogue().contains(key) ? say_(key) : field});
        cell(tab_.heading_row, tab_.columns.size() - 1) = tab_.columns.back().heading;
        return tab_.columns.size() - 1;
    }

    bool only_names_its_subject(std::size_t row) {
        for (std::size_t i = 0; i < tab_.columns.size(); ++i) {
            const Role role = tab_.columns[i].role;
            if (role != Role::Name && role != Role::Identity && role != Role::Mistake &&
                !cell(row, i).empty())
                return false;
        }
        return true;
    }

    std::size_t add_row(const std::string& subject) {
        const std::size_t row = tab_.rows.size();
        tab_.rows.emplace_back();
        subjects_.push_back(subject);
        const auto fill = [&](Role role, const std::string& text) {
            if (text.empty()) return;
            const std::size_t column = column_for(role, "");
            cell(row, column) = with_formula_escaped(text);
        };
        if (is_mistake_id(subject) && !is_new_student(subject)) {
            fill(Role::Mistake, subject);
        } else if (is_new_student(subject)) {
            fill(Role::Name, subject.substr(1));
        } else {
            const RowLabel label = labels_.label_of(subject);
            fill(Role::Name, label.name);
            fill(Role::Identity, label.identity);
        }
        return row;
    }

    const Labels& labels_;
    const Wording& say_;
    DecisionTab tab_;
    std::vector<std::string> subjects_;  ///< By row.
};

}  // namespace

CellChanges typed_changes(const Json& json) {
    CellChanges changes = read_changes(json);
    for (CellChange& change : changes) {
        change.now = std::string(trim(printable(replace_all(change.now, "\r", ""))));
    }
    return changes;
}

EditedDecisions edit_decisions(const Decisions& decisions, const ClassResults& results,
                               const Labels& labels, const CellChanges& changes) {
    if (is_workbook(decisions.bytes))
        throw InputError("error.review.workbook", {{"path", decisions.path}});
    const Wording say = Wording::choose(results.lang);
    const Decided before = decisions.among(labels);
    TableEditor editor(decisions, labels, say);
    EditedDecisions edited;
    for (const CellChange& change : changes) {
        require_known(change, results.scheme, labels);
        if (change.now.size() > longest_cell)
            throw InputError("error.review.too_long", {{"limit", longest_cell}});
        const std::string current = cell_in(before, change);
        if (current == change.now) continue;
        if (current != change.was) throw InputError("error.review.conflict", {{"value", current}});
        editor.set(change);
        if (is_new_student(change.subject)) {
            edited.has_new_student = true;
        } else {
            edited.changed.push_back(change);
        }
    }
    edited.bytes = editor.bytes();
    const Decided after =
        Decisions(decisions.path, edited.bytes, results.scheme, results.late.zone).among(labels);
    for (const CellChange& change : changes) {
        if (!is_new_student(change.subject) && cell_in(after, change) != change.now)
            throw InputError("error.review.unwritable", {{"value", change.now}});
    }
    for (const CellChange& change : edited.changed) {
        if (after.contains(change.subject) &&
            after.at(change.subject).refused.contains(change.field))
            throw InputError("error.review.signed");
    }
    return edited;
}

}  // namespace dessin
