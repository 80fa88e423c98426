#include "cohort/outputs/named_reports.h"

#include "cohort/marking/migration.h"
#include "cohort/marking/record.h"
#include "cohort/marking/student_json.h"
#include "cohort/outputs/work_script.h"
#include "report/markup.h"
#include "report/report_folder.h"

namespace dessin {
namespace {

std::string template_of(const StudentResult& student, const fs::path& folder, const Wording& say) {
    if (student.absent) return refusal_template({"error.absent"}, say);
    if (!is_there(folder / page_template_file))
        write_file(folder / page_template_file, template_of_page(read_file(folder / page_file)));
    return read_file(folder / page_template_file);
}

/// By function: what its card shows in place of the grader's points.
PageObject decided_cards(const FinalMark& final_mark, const Scheme& scheme, const Wording& say) {
    PageObject cards;
    for (const Scheme::Item& item : scheme.items) {
        for (const std::string& name : {item.function, item.exercise}) {
            if (!final_mark.points.contains(name)) continue;
            cards.emplace(item.function,
                          (name == item.function ? "" : name + " · ") +
                              say("decided.card", {{"points", final_mark.points.at(name)},
                                                   {"max", scheme.points_of(name)}}));
        }
    }
    return cards;
}

}  // namespace

std::string named_page(const StudentResult& student, const ClassResults& results,
                       const fs::path& out) {
    const Wording say = Wording::choose(results.lang);
    const FinalMark& final_mark = student.final_mark;
    const std::string mark =
        final_mark.score
            ? say("ui.mark", {{"score", *final_mark.score}, {"max", results.scheme.max_score}})
            : student.standing(say);
    const std::vector<std::string> sentences = final_mark.sentences(say);
    PageList comments;
    for (const PlacedComment& one : final_mark.line_comments) {
        if (one.line == 0) continue;
        comments.emplace_back(PageObject{
            {"place", say("decided.line",
                          {{"file", student.outcome.path_of(one.source)}, {"line", one.line}})},
            {"code", one.code},
            {"text", sentence_html(one.comment.text)}});
    }
    const PageObject named{
        {"name", student.name},
        {"mark", mark},
        {"changed", final_mark.score != student.outcome.whole_score() || final_mark.excused ||
                        !final_mark.parts.empty()},
        {"has_own", student.outcome.whole_score() && final_mark.parts.empty()},
        {"has_line_comments", !comments.empty()},
        {"line_comments", comments},
        {"own", say("decided.own", {{"score", student.outcome.score.value_or(0)}})},
        {"has_sentences", !sentences.empty()},
        {"sentences", PageList(sentences.begin(), sentences.end())},
        {"has_comment", !final_mark.comment.empty()},
        {"comment", final_mark.comment}};
    return fill_slots(template_of(student, out / student.folder(), say),
                      {{"title", student.name + " · " + results.lab.title + " · " + mark},
                       {"style", render_page("named_style", named, say)},
                       {"decided", decided_cards(final_mark, results.scheme, say)},
                       {"named", render_page("named", named, say)}});
}

std::string write_named_report(const StudentResult& student, const ClassResults& results,
                               const fs::path& out, Transaction& files, bool keeps_work_script) {
    const Wording say = Wording::choose(results.lang);
    const fs::path folder = out / student.folder();
    files.remove(folder / "code.html");  // Left by older versions; work.js replaces it.
    const bool has_work = !student.outcome.sources.empty() || !student.attachments.empty();
    if (!has_work) files.remove(folder / work_script_file);
    if (!student.has_report()) {
        for (const char* name : {page_file, json_file}) files.remove(folder / name);
        return "";
    }
    const FinalMark& final_mark = student.final_mark;
    Json json = student.absent
                    ? refusal_json({"error.absent"}, results.sheet, results.scheme.max_score, say)
                    : Json::parse(read_file(folder / json_file));
    if (has_work && !keeps_work_script)
        files.write(folder / work_script_file, work_script(student, json, folder, say));
    json["student"] = {{"name", student.name},
                       {"id", student.id},
                       {"score", final_mark.score ? Json(*final_mark.score) : Json()},
                       {"excused", final_mark.excused},
                       {"decisions", final_mark.sentences(say)},
                       {"comment", final_mark.comment}};
    json["student"].update(hand_marking_json(student));
    files.write(folder / json_file, json_text(json));
    std::string page = named_page(student, results, out);
    files.write(folder / page_file, page);
    return page;
}

}  // namespace dessin
