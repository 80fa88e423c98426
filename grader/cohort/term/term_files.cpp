#include "cohort/term/term_files.h"

#include <fmt/format.h>

#include <numeric>

#include "cohort/reading/table.h"
#include "report/markup.h"
#include "report/report_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string term_cell(const StudentResult* result, const Wording& say) {
    return result == nullptr ? "" : result->mark_text(say);
}

std::string weight_text(const TermLab& lab, const Wording& say) {
    return lab.weight == 1 ? "" : " × " + say.number(lab.weight);
}

std::string notices_text(const TermStudent& student, const Wording& say) {
    std::vector<std::string> sentences;
    for (const Message& notice : student.notices) sentences.push_back(say(notice));
    return join(sentences, " ");
}

std::string mistake_text(const RecurringMistake& mistake) {
    return mistake.label + " (" + join(mistake.places, " · ") + ")";
}

std::string as_link(const fs::path& path) {
    std::string link;
    for (const char c : path.native()) {
        const auto byte = static_cast<unsigned char>(c);
        link += std::isalnum(byte) != 0 || contains("/-_.", {&c, 1}) ? std::string(1, c)
                                                                     : fmt::format("%{:02X}", byte);
    }
    return link;
}

PageObject term_row(const TermStudent& student, const std::vector<fs::path>& folders,
                    const Wording& say) {
    PageList marks;
    for (std::size_t i = 0; i < folders.size(); ++i) {
        const StudentResult* result = student.labs[i];
        const bool has_report = result != nullptr && result->has_report();
        marks.emplace_back(PageObject{
            {"mark", result == nullptr ? "–" : term_cell(result, say)},
            {"has_report", has_report},
            {"link", has_report ? as_link(folders[i] / result->folder() / page_file) : ""}});
    }
    PageList mistakes;
    for (const RecurringMistake& one : student.mistakes)
        mistakes.emplace_back(
            PageObject{{"label", one.label}, {"places", join(one.places, " · ")}});
    return {{"name", student.name},
            {"marks", marks},
            {"mean", student.mean ? say.number(*student.mean) : "–"},
            {"mistakes", mistakes},
            {"has_notices", !student.notices.empty()},
            {"notices", notices_text(student, say)}};
}

std::string mean_text(const std::vector<double>& marks, const Wording& say) {
    return marks.empty() ? "–"
                         : say.number(std::accumulate(marks.begin(), marks.end(), 0.0) /
                                      static_cast<double>(marks.size()));
}

/// What most students keep doing, first.
PageList common_recurring_mistakes(const Term& term) {
    std::map<std::string, int> counts;
    for (const TermStudent& student : term.students) {
        for (const RecurringMistake& one : student.mistakes) ++counts[one.label];
    }
    std::vector<std::pair<std::string, int>> sorted(counts.begin(), counts.end());
    std::ranges::stable_sort(sorted, std::greater(), [](const auto& one) { return one.second; });
    PageList list;
    for (const auto& [label, count] : sorted)
        list.emplace_back(PageObject{{"label", label}, {"count", std::to_string(count)}});
    return list;
}

}  // namespace

std::string term_summary(const Term& term, const Wording& say) {
    return say("term.summary",
               {{"count", term.students.size()}, {"labs", term.labs.size()}, {"max", term.scale}}) +
           " " + say(term.absences == AbsenceRule::Zero ? "term.absent_zero" : "term.absent_skip");
}

std::string write_term_table(const Term& term, const Wording& say) {
    Table table{{say("column.name"), "roster_id"}};
    for (const TermLab& lab : term.labs)
        table[0].push_back(as_text_cell(lab.name + " /" + say.number(lab.results.scheme.max_score) +
                                        weight_text(lab, say)));
    table[0].insert(table[0].end(), {say("term.mean") + " /" + say.number(term.scale),
                                     say("term.recurring"), say("column.attention")});
    for (const TermStudent& student : term.students) {
        Row row{as_text_cell(student.name), ""};
        for (const StudentResult* result : student.labs) {
            if (result != nullptr && !result->roster_id.empty())
                row[1] = as_text_cell(result->roster_id);
            row.push_back(term_cell(result, say));
        }
        std::vector<std::string> mistakes;
        std::ranges::transform(student.mistakes, std::back_inserter(mistakes), mistake_text);
        row.insert(row.end(),
                   {student.mean ? say.number(*student.mean) : "",
                    as_text_cell(join(mistakes, "\n")), as_text_cell(notices_text(student, say))});
        table.push_back(std::move(row));
    }
    return write_table(table, say.is_french() ? ';' : ',');
}

std::string write_term_page(const Term& term, const std::vector<fs::path>& folders,
                            const Wording& say) {
    PageList labs;
    for (const TermLab& lab : term.labs) {
        std::vector<double> marks;
        for (const StudentResult& student : lab.results.students) {
            if (student.final_mark.score) marks.push_back(*student.final_mark.score);
        }
        labs.emplace_back(PageObject{
            {"name", lab.name},
            {"title", lab.results.lab.title},
            {"terms", "/" + say.number(lab.results.scheme.max_score) + weight_text(lab, say)},
            {"mean", mean_text(marks, say)}});
    }
    PageList rows;
    std::vector<double> means;
    for (const TermStudent& student : term.students) {
        rows.emplace_back(term_row(student, folders, say));
        if (student.mean) means.push_back(*student.mean);
    }
    const PageList common = common_recurring_mistakes(term);
    return render_page("term",
                       {{"summary", term_summary(term, say)},
                        {"scale", say.number(term.scale)},
                        {"labs", labs},
                        {"students", rows},
                        {"overall", mean_text(means, say)},
                        {"has_common", !common.empty()},
                        {"common", common}},
                       say);
}

}  // namespace dessin
