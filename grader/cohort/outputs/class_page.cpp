#include "cohort/outputs/class_page.h"

#include <numeric>

#include "report/markup.h"
#include "support/text.h"

namespace dessin {
namespace {

std::vector<double> sorted_marks(const ClassResults& results) {
    std::vector<double> marks;
    for (const StudentResult& student : results.students) {
        if (student.final_mark.score) marks.push_back(*student.final_mark.score);
    }
    std::ranges::sort(marks);
    return marks;
}

}  // namespace

std::string class_summary(const ClassResults& results, const Wording& say) {
    const std::vector<double> marks = sorted_marks(results);
    std::map<std::string, int> counts;
    for (const StudentResult& student : results.students)
        ++counts[student.final_mark.excused   ? "excused"
                 : student.final_mark.waiting ? "waiting"
                                              : student.status()];
    std::string text = say(
        "class.counts",
        {{"graded", marks.size()}, {"absent", counts["absent"]}, {"failed", counts["not_graded"]}});
    if (counts["waiting"] > 0)
        text += " " + say("class.waiting_count", {{"count", counts["waiting"]}});
    if (counts["excused"] > 0)
        text += " " + say("class.excused_count", {{"count", counts["excused"]}});
    if (marks.empty()) return text;
    const double mean =
        std::accumulate(marks.begin(), marks.end(), 0.0) / static_cast<double>(marks.size());
    const double median = (marks[(marks.size() - 1) / 2] + marks[marks.size() / 2]) / 2;
    return text + " " +
           say("class.averages", {{"mean", say.number(mean)},
                                  {"median", say.number(median)},
                                  {"max", say.number(results.scheme.max_score)}});
}

std::string write_class_page(const ClassResults& results, const Json& state, const Wording& say) {
    Json words = Json::object();
    for (const auto& [key, texts] : catalogue()) {
        if (key.starts_with("ui.")) words[key.substr(3)] = say(key);
    }
    return render_page("class",
                       {{"title", results.lab.title},
                        {"is_class", true},
                        {"summary", class_summary(results, say)},
                        {"state", json_text(state, -1)},
                        {"words", json_text(words, -1)}},
                       say);
}

}  // namespace dessin
