#include "cohort/outputs/class_files.h"

#include "cohort/outputs/class_page.h"
#include "cohort/outputs/grades.h"
#include "support/text.h"

namespace dessin {

std::vector<Message> write_class_files(const ClassResults& results,
                                       const std::optional<Worksheet>& worksheet,
                                       const fs::path& out) {
    const Wording say = Wording::choose(results.lang);
    const Wording other(say.is_french() ? Language::English : Language::French);
    std::error_code ignored;
    fs::remove(out / ("grades." + say.code() + ".csv"), ignored);
    fs::remove(out / kept_worksheet_file, ignored);
    write_file(out / "grades.csv", write_grades(results, say));
    write_file(out / ("grades." + other.code() + ".csv"), write_grades(results, other));
    std::vector<Message> told{{"class.grades", {{"path", out / "grades.csv"}}}};
    if (worksheet && results.shard && results.shard->count > 1) {
        write_file(out / kept_worksheet_file, worksheet->unfilled());
    } else if (worksheet) {
        const Worksheet::Filled filled = worksheet->fill(results);
        write_file(out / worksheet_file, filled.csv);
        told.push_back({"class.worksheet", {{"path", out / worksheet_file}}});
        if (!filled.left_out.empty())
            told.push_back({"class.not_on_worksheet", {{"names", join(filled.left_out, ", ")}}});
    } else if (fs::exists(out / worksheet_file, ignored)) {
        told.push_back({"class.stale_worksheet", {{"path", out / worksheet_file}}});
    }
    const std::vector<PairPage> pairs = write_similar_pages(results, say, out);
    write_file(out / class_page_file, write_class_page(results, pairs, say));
    Json json = class_json(results);
    Json& similar = json["similar_pairs"] = Json::array();
    for (const PairPage& pair : pairs) {
        similar.push_back({{"first", pair.first->id},
                           {"second", pair.second->id},
                           {"percent", pair.percent},
                           {"page", pair.path}});
    }
    write_file(out / class_file, json_text(json, 1));
    told.push_back(
        {"class.page", {{"path", (fs::absolute(out) / class_page_file).lexically_normal()}}});
    return told;
}

}  // namespace dessin
