#include "cohort/outputs/named_reports.h"

#include "cohort/marking/migration.h"
#include "cohort/marking/record.h"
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
PageObject decided_cards(const Ruling& ruling, const Scheme& scheme, const Wording& say) {
    PageObject cards;
    for (const Scheme::Item& item : scheme.items) {
        for (const std::string& name : {item.function, item.exercise}) {
            if (!ruling.points.contains(name)) continue;
            cards.emplace(item.function,
                          (name == item.function ? "" : name + " · ") +
                              say("decided.card", {{"points", ruling.points.at(name)},
                                                   {"max", scheme.points_of(name)}}));
        }
    }
    return cards;
}

}  // namespace

std::string named_page(const StudentResult& student, const ClassResults& results,
                       const fs::path& out) {
    const Wording say = Wording::choose(results.lang);
    const Ruling& ruling = student.ruling;
    const std::string mark =
        ruling.score ? say("ui.mark", {{"score", *ruling.score}, {"max", results.scheme.max_score}})
                     : student.standing(say);
    const std::vector<std::string> sentences = ruling.sentences(say);
    const PageObject named{
        {"name", student.name},
        {"mark", mark},
        {"changed", ruling.score != student.outcome.whole_score() || ruling.excused},
        {"has_own", student.outcome.whole_score().has_value()},
        {"own", say("decided.own", {{"score", student.outcome.score.value_or(0)}})},
        {"has_sentences", !sentences.empty()},
        {"sentences", PageList(sentences.begin(), sentences.end())},
        {"has_comment", !ruling.comment.empty()},
        {"comment", ruling.comment}};
    return fill_slots(template_of(student, out / student.folder(), say),
                      {{"title", student.name + " · " + results.lab.title + " · " + mark},
                       {"style", render_page("named_style", named, say)},
                       {"decided", decided_cards(ruling, results.scheme, say)},
                       {"named", render_page("named", named, say)}});
}

std::string write_named_report(const StudentResult& student, const ClassResults& results,
                               const fs::path& out, Transaction& files) {
    const Wording say = Wording::choose(results.lang);
    const fs::path folder = out / student.folder();
    files.remove(folder / "code.html");  // The work's script took its place.
    if (student.outcome.sources.empty()) files.remove(folder / work_script_file);
    if (!student.has_report()) {
        for (const char* name : {page_file, json_file}) files.remove(folder / name);
        return "";
    }
    const Ruling& ruling = student.ruling;
    Json json = student.absent
                    ? refusal_json({"error.absent"}, results.sheet, results.scheme.max_score, say)
                    : Json::parse(read_file(folder / json_file));
    if (!student.outcome.sources.empty())
        files.write(folder / work_script_file, work_script(student, json, folder, say));
    json["student"] = {{"name", student.name},
                       {"id", student.id},
                       {"score", ruling.score ? Json(*ruling.score) : Json()},
                       {"excused", ruling.excused},
                       {"decisions", ruling.sentences(say)},
                       {"comment", ruling.comment}};
    files.write(folder / json_file, json_text(json));
    std::string page = named_page(student, results, out);
    files.write(folder / page_file, page);
    return page;
}

}  // namespace dessin
