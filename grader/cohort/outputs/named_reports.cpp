#include "cohort/outputs/named_reports.h"

#include "cohort/marking/record.h"
#include "intake/containers/packer.h"
#include "report/markup.h"
#include "report/phrases.h"
#include "report/report_folder.h"
#include "support/text.h"

namespace dessin {
namespace {

void write_if_changed(const fs::path& path, const std::string& text) {
    if (std::error_code ignored; !fs::exists(path, ignored) || read_file(path) != text)
        write_file(path, text);
}

/// Students' text is escaped, so none of it can hold these marks.
void replace_between(std::string& html, std::string_view open, std::string_view close,
                     const std::string& text) {
    const std::size_t start = html.find(open);
    const std::size_t end = html.find(close, start);
    if (end != std::string::npos)
        html.replace(start + open.size(), end - start - open.size(), text);
}

void stamp_page(const StudentResult& student, const ClassResults& results, const Wording& say,
                const fs::path& file) {
    const Ruling& ruling = student.ruling;
    const std::string mark =
        ruling.score ? say("ui.mark", {{"score", *ruling.score}, {"max", results.scheme.max_score}})
                     : student.standing(say);
    const std::vector<std::string> sentences = ruling.sentences(say);
    std::string html = read_file(file);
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
    write_if_changed(file, html);
}

std::string code_page(const StudentResult& student, const Wording& say, const fs::path& folder) {
    PageList files;
    for (const std::string& file : student.outcome.sources) {
        const std::string text = read_file(folder / file);
        const auto lines = split(text, '\n');
        files.emplace_back(PageObject{{"path", file},
                                      {"code", listing_html({lines.begin(), lines.end()}, 1, {})}});
    }
    PageList mends;
    for (const Mend& one : student.outcome.mends)
        mends.emplace_back(PageObject{{"place", place_text(one.file, one.line)},
                                      {"before", one.before},
                                      {"after", one.after}});
    return render_page(
        "code",
        {{"mends", mends}, {"has_mends", !mends.empty()}, {"name", student.name}, {"files", files}},
        say);
}

}  // namespace

void stamp_report(const StudentResult& student, const ClassResults& results, const fs::path& out) {
    const Wording say = Wording::choose(results.lang);
    const fs::path folder = out / student.folder();
    std::error_code ignored;
    if (student.outcome.sources.empty()) {
        fs::remove(folder / code_page_file, ignored);
    } else {
        write_if_changed(folder / code_page_file, code_page(student, say, folder));
    }
    if (!student.has_report()) {
        clear_report_folder(folder);
        return;
    }
    if (student.absent)
        write_refusal({"error.absent"}, results.sheet, results.scheme.max_score, say, folder);
    stamp_page(student, results, say, folder / page_file);
    const Ruling& ruling = student.ruling;
    Json json = Json::parse(read_file(folder / json_file));
    json["student"] = {{"name", student.name},
                       {"id", student.id},
                       {"score", ruling.score ? Json(*ruling.score) : Json()},
                       {"excused", ruling.excused},
                       {"decisions", ruling.sentences(say)},
                       {"comment", ruling.comment}};
    write_if_changed(folder / json_file, json_text(json));
}

std::string feedback_zip(const ClassResults& results, const fs::path& out) {
    // Dated alike, so that equal results give equal bytes.
    constexpr std::time_t year_2000 = 946728000;
    Packer packer("feedback.zip", year_2000);
    bool any = false;
    for (const StudentResult& student : results.students) {
        if (student.feedback_id.empty() || !student.has_report()) continue;
        std::string name = student.name;
        std::ranges::replace_if(
            name, [](char c) { return contains("_/\\", std::string_view(&c, 1)); }, ' ');
        packer.add(name + "_" + student.feedback_id + "_assignsubmission_file/" + page_file,
                   read_file(out / student.folder() / page_file));
        any = true;
    }
    return any ? packer.finish() : "";
}

}  // namespace dessin
