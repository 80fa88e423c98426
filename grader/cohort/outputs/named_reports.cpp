#include "cohort/outputs/named_reports.h"

#include "cohort/marking/record.h"
#include "cohort/outputs/work_script.h"
#include "report/markup.h"
#include "report/report_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

void write_if_changed(const fs::path& path, const std::string& text) {
    if (!is_there(path) || read_file(path) != text) write_file(path, text);
}

/// Students' text is escaped, so none of it can hold these marks.
void replace_between(std::string& html, std::string_view open, std::string_view close,
                     const std::string& text) {
    const std::size_t start = html.find(open);
    const std::size_t end = html.find(close, start);
    if (end != std::string::npos)
        html.replace(start + open.size(), end - start - open.size(), text);
}

}  // namespace

std::string named_page(std::string html, const StudentResult& student,
                       const ClassResults& results) {
    const Wording say = Wording::choose(results.lang);
    const Ruling& ruling = student.ruling;
    const std::string mark =
        ruling.score ? say("ui.mark", {{"score", *ruling.score}, {"max", results.scheme.max_score}})
                     : student.standing(say);
    const std::vector<std::string> sentences = ruling.sentences(say);

    if (!contains(html, "<!--named-->"))
        html.insert(std::min(html.find("<body>") + 6, html.size()), "<!--named--><!--/named-->");
    replace_between(
        html, "<!--named-->", "<!--/named-->",
        render_page("named",
                    {{"name", student.name},
                     {"mark", mark},
                     {"changed", ruling.score != student.outcome.score},
                     {"has_own", student.outcome.score.has_value()},
                     {"own", say("decided.own", {{"score", student.outcome.score.value_or(0)}})},
                     {"sentences", PageList(sentences.begin(), sentences.end())},
                     {"has_comment", !ruling.comment.empty()},
                     {"comment", ruling.comment}},
                    say));
    replace_between(html, "<title>", "</title>",
                    escape_markup(student.name + " · " + results.lab.title + " · " + mark));
    return html;
}

void stamp_report(const StudentResult& student, const ClassResults& results, const fs::path& out) {
    const Wording say = Wording::choose(results.lang);
    const fs::path folder = out / student.folder();
    std::error_code ignored;
    fs::remove(folder / "code.html", ignored);  // The work's script took its place.
    if (student.outcome.sources.empty()) fs::remove(folder / work_script_file, ignored);
    if (!student.has_report()) {
        clear_report_folder(folder);
        return;
    }
    if (student.absent)
        write_refusal({"error.absent"}, results.sheet, results.scheme.max_score, say, folder);
    write_if_changed(folder / page_file,
                     named_page(read_file(folder / page_file), student, results));
    const Ruling& ruling = student.ruling;
    Json json = Json::parse(read_file(folder / json_file));
    if (!student.outcome.sources.empty())
        write_if_changed(folder / work_script_file, work_script(student, json, folder, say));
    json["student"] = {{"name", student.name},
                       {"id", student.id},
                       {"score", ruling.score ? Json(*ruling.score) : Json()},
                       {"excused", ruling.excused},
                       {"decisions", ruling.sentences(say)},
                       {"comment", ruling.comment}};
    write_if_changed(folder / json_file, json_text(json));
}

}  // namespace dessin
