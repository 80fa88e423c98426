#include "report/json.h"

#include <cmath>

#include "report/phrases.h"
#include "report/summary.h"
#include "support/text.h"

namespace dessin {
namespace {

Json finding_json(const Finding& finding, const Wording& say) {
    Json details = Json::array();
    for (const Message& detail : finding.details) details.push_back(say(detail));
    return {{"code", code_of(finding.kind)},   {"call", finding.call},
            {"file", one_line(finding.file)},  {"line", finding.line},
            {"message", say(finding.message)}, {"details", std::move(details)},
            {"snippet", finding.snippet},      {"in_function", finding.in_function},
            {"cause", finding.cause}};
}

Json function_json(const FunctionReport& function, const Wording& say) {
    Json json{{"name", function.function->name()}, {"status", status_name(function.status)},
              {"score", function.score},           {"max_score", function.max_score},
              {"file", one_line(function.file)},   {"line", function.line},
              {"causes", function.causes},         {"families", Json::array()},
              {"findings", Json::array()}};
    json["share"] = std::round(function.share * 1e4) / 1e4;
    if (!function.reason.key.empty()) json["share_reason"] = say(function.reason);
    if (function.unverified) json["unverified"] = true;
    for (const FamilyResult& one : function.families) {
        json["families"].push_back({{"name", one.name},
                                    {"passed", one.passed},
                                    {"total", one.total},
                                    {"not_run", one.not_run},
                                    {"credit", one.credit}});
    }
    for (const Finding& finding : function.findings)
        json["findings"].push_back(finding_json(finding, say));
    return json;
}

Json causes_json(const Report& report, const Wording& say) {
    Json causes = Json::array();
    for (const FunctionReport& function : report.functions) {
        for (const Finding& finding : function.findings) {
            if (finding.follows) continue;
            std::vector<std::string> names{function.function->name()};
            names.insert(names.end(), finding.affects.begin(), finding.affects.end());
            causes.push_back({{"code", code_of(finding.kind)},
                              {"file", one_line(finding.file)},
                              {"line", finding.line},
                              {"message", say(finding.message)},
                              {"charged_to", names.front()},
                              {"functions", names}});
        }
    }
    return causes;
}

void add_points(Json& total, double points) {
    total = std::round((total.get<double>() + points) * 1e6) / 1e6;
}

}  // namespace

Json report_json(const Report& report, const Wording& say) {
    Json exercises = Json::array();
    for (const FunctionReport& function : report.functions) {
        const std::string& id = function.function->exercise;
        if (exercises.empty() || exercises.back()["id"] != id) {
            exercises.push_back(
                {{"id", id}, {"score", 0.0}, {"max_score", 0.0}, {"functions", Json::array()}});
        }
        add_points(exercises.back()["score"], function.score);
        add_points(exercises.back()["max_score"], function.max_score);
        exercises.back()["functions"].push_back(function_json(function, say));
    }
    Json remarks = Json::array();
    for (const Remark& remark : report.remarks) {
        const std::string& key = remark.message.key;
        const std::string code =
            key.starts_with("error.") ? "file_skipped" : key.substr(0, key.find('.'));
        remarks.push_back({{"code", code},
                           {"file", one_line(remark.file)},
                           {"line", remark.line},
                           {"message", say(remark.message)}});
    }
    Json files = Json::array();
    for (const std::string& file : report.files) files.push_back(one_line(file));
    Json json{{"schema", report_schema},
              {"sheet", report.sheet},
              {"score", report.score},
              {"max_score", report.max_score},
              {"waiting", report.is_waiting()},
              {"summary", summarise(report, say).text()},
              {"points", report.points},
              {"max_points", report.max_points},
              {"lang", say.code()},
              {"grader_version", DESSIN_VERSION},
              {"seed", report.seed},
              {"canvas", {{"width", report.canvas.width}, {"height", report.canvas.height}}},
              {"files", std::move(files)},
              {"exercises", std::move(exercises)},
              {"causes", causes_json(report, say)},
              {"remarks", std::move(remarks)}};
    for (const HandPart& part : report.by_hand) json["by_hand"][part.name] = part.max_score;
    if (!report.by_hand.empty()) json["full_mark"] = report.full_mark;
    return json;
}

std::string json_text(const Json& json, int indent) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace dessin
