#include "cohort/outputs/class_page.h"

#include <fmt/format.h>

#include <numeric>

#include "report/markup.h"
#include "support/text.h"

namespace dessin {
namespace {

std::vector<double> sorted_marks(const ClassResults& results) {
    std::vector<double> marks;
    for (const StudentResult& student : results.students) {
        if (student.ruling.score) marks.push_back(*student.ruling.score);
    }
    std::ranges::sort(marks);
    return marks;
}

PageList distribution(const ClassResults& results, const Wording& say) {
    constexpr std::size_t bands = 10;
    std::array<int, bands> counts{};
    for (const double mark : sorted_marks(results)) {
        ++counts.at(std::min(
            bands - 1, static_cast<std::size_t>(mark * bands / results.scheme.max_score + 1e-9)));
    }
    const auto bound = [&](std::size_t band) {
        return say.number(results.scheme.max_score * static_cast<double>(band) / bands);
    };
    PageList bars;
    for (std::size_t band = 0; band < bands; ++band) {
        bars.emplace_back(PageObject{
            {"band", bound(band) + "–" + bound(band + 1)},
            {"count", std::to_string(counts.at(band))},
            {"height",
             std::to_string(100 * counts.at(band) / std::max(1, std::ranges::max(counts)))}});
    }
    return bars;
}

PageList common_mistakes(const ClassResults& results, const Wording& say) {
    struct Tally {
        std::string code;
        std::set<const StudentResult*> students;
        std::map<std::string, int> functions;
        std::string example;
    };
    std::map<std::string, Tally> by_code;
    for (const StudentResult& student : results.students) {
        for (const FunctionResult& function : student.outcome.functions) {
            for (const std::string& code : std::set(function.codes.begin(), function.codes.end())) {
                const Tally first{
                    code, {}, {}, student.folder() + "/report.html#f-" + function.name};
                Tally& tally = by_code.emplace(code, first).first->second;
                tally.students.insert(&student);
                ++tally.functions[function.name];
            }
        }
    }
    std::vector<Tally> tallies;
    tallies.reserve(by_code.size());
    for (const auto& [code, tally] : by_code) tallies.push_back(tally);
    std::ranges::stable_sort(tallies, std::greater(),
                             [](const Tally& one) { return one.students.size(); });
    PageList rows;
    for (const Tally& tally : std::span(tallies).first(std::min<std::size_t>(tallies.size(), 8))) {
        std::vector<std::pair<std::string, int>> counts(tally.functions.begin(),
                                                        tally.functions.end());
        std::ranges::stable_sort(counts, std::greater(), &std::pair<std::string, int>::second);
        std::vector<std::string> places;
        for (const auto& [name, count] : counts) {
            if (places.size() < 4)
                places.push_back(places.size() < 3 ? fmt::format("{} ({})", name, count) : "…");
        }
        rows.emplace_back(PageObject{{"label", say("label." + tally.code)},
                                     {"count", std::to_string(tally.students.size())},
                                     {"places", join(places, ", ")},
                                     {"example", tally.example}});
    }
    return rows;
}

std::string heat_cells(const StudentResult& student, const Scheme& scheme, const Wording& say) {
    const std::vector<ExerciseScore> exercises = exercise_scores(student, scheme);
    if (!student.ruling.score) {
        return fmt::format(R"(<td data-value="-1">–</td><td colspan="{}" class="faint">{}</td>)",
                           std::max<std::size_t>(exercises.size(), 1), student.standing(say));
    }
    std::string cells = fmt::format(R"(<td class="total" data-value="{}">{}{}</td>)",
                                    *student.ruling.score, say.number(*student.ruling.score),
                                    student.ruling.score == student.outcome.score ? "" : "*");
    for (const ExerciseScore& exercise : exercises) {
        const double share = exercise.max_score > 0 ? exercise.score / exercise.max_score : 1;
        cells += exercise.begun ? fmt::format(R"(<td class="heat{}" data-value="{}">{}</td>)",
                                              static_cast<int>(share * 4 + 1e-6), exercise.score,
                                              say.number(exercise.score))
                                : R"(<td class="faint" data-value="0">·</td>)";
    }
    return cells;
}

PageObject student_data(const StudentResult& student) {
    return {{"name", student.name},
            {"id", student.id},
            {"folder", student.folder()},
            {"present", student.has_report()}};
}

}  // namespace

std::string class_summary(const ClassResults& results, const Wording& say) {
    const std::vector<double> marks = sorted_marks(results);
    std::map<std::string, int> counts;
    for (const StudentResult& student : results.students)
        ++counts[student.ruling.excused   ? "excused"
                 : student.ruling.waiting ? "waiting"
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
    PageList columns;
    for (const ExerciseScore& exercise : exercise_scores({}, results.scheme)) {
        columns.emplace_back(PageObject{{"exercise", exercise.id},
                                        {"functions", exercise.functions},
                                        {"max", say.number(exercise.max_score)}});
    }
    PageList rows;
    PageList looks;
    PageList gallery;
    for (const StudentResult* listed : results.in_order()) {
        const StudentResult& student = *listed;
        PageObject data = student_data(student);
        data["name"] = results.label(student);
        if (student.outcome.has_picture) gallery.emplace_back(data);
        data.emplace("reasons", join(student.attention(), " "));
        if (!student.attention().empty()) looks.emplace_back(data);
        data.emplace("cells", heat_cells(student, results.scheme, say));
        rows.emplace_back(data);
    }
    PageList similar;
    for (const Resemblance& pair : results.resemblances) {
        const StudentResult* first = results.find({"", pair.first});
        const StudentResult* second = results.find({"", pair.second});
        if (pair.page.empty() || first == nullptr || second == nullptr) continue;
        similar.emplace_back(
            PageObject{{"first", first->name},
                       {"second", second->name},
                       {"path", pair.page},
                       {"share", say("class.share", {{"percent", pair.percent}})}});
    }
    Json words = Json::object();
    for (const auto& [key, texts] : catalogue()) {
        if (key.starts_with("ui.")) words[key.substr(3)] = say(key);
    }
    return render_page("class",
                       {{"title", results.lab.title},
                        {"is_class", true},
                        {"summary", class_summary(results, say)},
                        {"max_score", say.number(results.scheme.max_score)},
                        {"bars", distribution(results, say)},
                        {"mistakes", common_mistakes(results, say)},
                        {"looks", looks},
                        {"state", json_text(state, -1)},
                        {"words", json_text(words, -1)},
                        {"columns", columns},
                        {"rows", rows},
                        {"gallery", gallery},
                        {"similar", similar}},
                       say);
}

}  // namespace dessin
