#include "cohort/marking/record.h"

#include "cohort/marking/backup_folder.h"
#include "report/markup.h"
#include "report/report_folder.h"

namespace dessin {
namespace {

constexpr const char* record_file = "record.json";

}  // namespace

std::optional<Record> read_record(const fs::path& folder) {
    try {
        const Json json = Json::parse(read_file(folder / record_file));
        Record record{read_outcome(json), json.at("digest"),
                      json.value("scores", std::map<std::string, double>())};
        std::vector<std::string> contents;
        for (const std::string& file : record.outcome.sources)
            contents.push_back(read_file(folder / file));
        record.outcome.digest = sources_digest(contents);
        if (fs::exists(folder / json_file)) return record;
    } catch (const std::exception&) {
        // The work is graded again.
    }
    return std::nullopt;
}

void write_record(const Record& record, const fs::path& folder) {
    Json json = outcome_json(record.outcome);
    json["digest"] = record.digest;
    json["scores"] = record.scores;
    write_file(folder / record_file, json_text(json, -1));
}

void clear_student_folder(const Outcome& next, const fs::path& folder) {
    std::error_code ignored;
    const auto earlier = read_record(folder);
    const bool same =
        earlier && earlier->outcome.score == next.score && earlier->outcome.digest == next.digest;
    if (!same && is_there(folder / "source")) {
        BackupFolder backups(folder);
        for (const char* name : {page_file, json_file, "source"}) backups.keep(name);
    }
    fs::remove(folder / record_file, ignored);
    remove_tree(folder / "source");
    clear_report_folder(folder);
}

std::string sources_digest(const std::vector<std::string>& contents) {
    std::string all;
    for (const std::string& content : contents) all += content_digest(content);
    return content_digest(all);
}

std::string refusal_template(const Message& reason, const Wording& say) {
    return render_page("refusal", {{"reason", say(reason)}}, say);
}

Json refusal_json(const Message& reason, const std::string& sheet, double max_score,
                  const Wording& say) {
    return {{"schema", report_schema},
            {"sheet", sheet},
            {"score", nullptr},
            {"max_score", max_score},
            {"exercises", Json::array()},
            {"error",
             {{"code", reason.key.substr(reason.key.find('.') + 1)}, {"message", say(reason)}}}};
}

}  // namespace dessin
