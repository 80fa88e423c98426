#include "cohort/outputs/worksheet_filling.h"

#include "cohort/reading/names.h"
#include "report/markup.h"
#include "support/text.h"

namespace dessin {
namespace {

constexpr double no_grade = -1;
constexpr double excused_grade = -2;

/// Moodle shows this cell as HTML.
std::string short_feedback(const StudentResult& student, double max_score, const Wording& say) {
    const FinalMark& final_mark = student.final_mark;
    std::vector<std::string> wrong;
    std::vector<std::string> missing;
    for (const FunctionResult& function : student.outcome.functions) {
        if (!final_mark.score || final_mark.points.contains(function.name) ||
            final_mark.points.contains(function.exercise))
            continue;
        if (!function.codes.empty()) {
            wrong.push_back(function.name + " (" + say("label." + function.codes[0]) + ")");
        } else if (function.status == "missing") {
            missing.push_back(function.name);
        }
    }
    std::vector<std::string> parts;
    if (final_mark.score)
        parts.push_back(say("ui.mark", {{"score", *final_mark.score}, {"max", max_score}}) + ".");
    for (const std::string& sentence : final_mark.sentences(say))
        parts.push_back(escape_markup(sentence));
    if (!wrong.empty())
        parts.push_back(say("class.feedback_wrong", {{"names", join(wrong, ", ")}}));
    if (!missing.empty())
        parts.push_back(say("class.feedback_missing", {{"names", join(missing, ", ")}}));
    if (!final_mark.comment.empty())
        parts.push_back(say("ui.comment_from") + " " +
                        replace_all(escape_markup(final_mark.comment), "\n", "<br>"));
    return join(parts, " ");
}

/// A comment as it comes back from Moodle, which may add or drop tags, entities and spaces.
std::string comment_key(std::string_view html) {
    std::string text;
    for (std::size_t at = 0; at < html.size(); ++at) {
        const std::size_t end = html[at] == '<'   ? html.find('>', at)
                                : html[at] == '&' ? html.find(';', at)
                                                  : at;
        const bool markup =
            end != at && end != std::string_view::npos && (html[at] == '<' || end < at + 8);
        if (markup)
            at = end;
        else
            text += html[at];
    }
    return name_key(text).empty() ? std::string(trim(text)) : name_key(text);
}

class RowFiller {
public:
    RowFiller(const Worksheet& sheet, bool overwrite, const ClassResults& results, Ledger& ledger)
        : sheet_(sheet),
          overwrite_(overwrite),
          max_score_(results.scheme.max_score),
          cells_say_(sheet.french ? Language::French : Language::English),
          say_(Wording::choose(results.lang)),
          ledger_(ledger) {}

    void fill(Table& table, const Worksheet::Slot& slot, StudentResult& student) {
        Row& row = table[slot.row];
        const FinalMark& final_mark = student.final_mark;
        std::string grade = final_mark.score
                                ? cells_say_.number(*final_mark.score * slot.maximum / max_score_)
                                : "";
        if (final_mark.excused) grade = sheet_.excused;
        const std::string comment = sheet_.feedback && !final_mark.waiting
                                        ? short_feedback(student, max_score_, cells_say_)
                                        : "";
        const std::string old_grade = cell_at(row, sheet_.grade);
        const std::string old_comment = comment_key(cell_at(row, sheet_.feedback));
        auto& written = ledger_.cells[sheet_.scope + student.row_id];
        const auto with_comment = [&](const auto& one) { return one.first == old_comment; };
        const bool our_comment = old_comment.empty() || old_comment == comment_key(comment) ||
                                 std::ranges::any_of(written, with_comment);
        // If the comment is one that we wrote, the grade is ours only if we wrote it with that
        // comment. Any other grade was typed by a person.
        const bool paired = !old_comment.empty() && std::ranges::any_of(written, with_comment);
        const bool our_grade =
            old_grade.empty() || std::ranges::any_of(written, [&](const auto& one) {
                return one.second == value_of(old_grade) && (!paired || with_comment(one));
            });
        const bool same_grade = value_of(old_grade) == value_of(grade);
        const auto flag = [&](const char* key) {
            student.final_mark.attention.push_back(say_(
                key,
                {{"typed", old_grade}, {"ours", grade.empty() ? student.standing(say_) : grade}}));
        };
        if (grade.empty() && our_grade && !old_grade.empty() && !final_mark.excused)
            flag("look.excused_with_grade");
        if (grade.empty() && comment.empty()) return;
        if (!slot.refusal.empty()) {
            if (!same_grade && (final_mark.score || !student.timing.is_unassigned))
                flag(slot.refusal.c_str());
            return;
        }
        if (!our_grade && !same_grade && !overwrite_) {
            if (!grade.empty() || final_mark.excused) flag("look.typed_grade");
            return;
        }
        if (final_mark.excused && grade.empty() && !old_grade.empty())
            flag("look.excused_with_grade");
        if (!same_grade && (!grade.empty() || final_mark.excused)) row[sheet_.grade] = grade;
        const bool writes_comment = sheet_.feedback && (our_comment || overwrite_);
        if (writes_comment) row[*sheet_.feedback] = comment;
        if (sheet_.feedback && !writes_comment) flag("look.typed_comment");
        // A person's grade that happens to equal ours stays theirs.
        const bool became_ours = our_grade || overwrite_ || (!old_comment.empty() && our_comment);
        written.emplace(writes_comment ? comment_key(comment) : "",
                        became_ours ? value_of(grade) : no_grade);
    }

private:
    static double value_of(const std::string& cell) {
        if (lower_case(cell) == "ex") return excused_grade;
        return cell.empty() ? no_grade : read_decimal(cell).value_or(excused_grade - 1);
    }

    const Worksheet& sheet_;
    bool overwrite_;
    double max_score_;
    Wording cells_say_;
    Wording say_;
    Ledger& ledger_;
};

}  // namespace

FilledWorksheet fill_worksheet(const Worksheet& worksheet, bool overwrite, ClassResults& results,
                               Ledger& ledger) {
    Table table = worksheet.table;
    FilledWorksheet filled;
    RowFiller filler(worksheet, overwrite, results, ledger);
    for (StudentResult& student : results.students) {
        if (worksheet.slots.contains(student.row_id)) {
            filler.fill(table, worksheet.slots.at(student.row_id), student);
            for (const std::string& row : student.other_rows) {
                if (worksheet.slots.contains(row))
                    filler.fill(table, worksheet.slots.at(row), student);
            }
        } else if (student.final_mark.score) {
            filled.left_out.push_back(results.label(student));
            if (student.flags().empty())
                student.final_mark.attention.push_back(
                    Wording::choose(results.lang)("look.no_row"));
        }
    }
    filled.csv = write_table(table, ',');
    return filled;
}

}  // namespace dessin
