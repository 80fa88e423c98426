#include <fmt/format.h>

#include "catalogue/catalogue.h"
#include "cli/student/commands.h"
#include "report/json.h"

namespace dessin {
namespace {

Json sheet_json(const Sheet& sheet, const Wording& say) {
    Json exercises = Json::array();
    for (const Function& function : sheet.functions) {
        if (exercises.empty() || exercises.back()["id"] != function.exercise) {
            exercises.push_back(
                {{"id", function.exercise}, {"points", 0.0}, {"functions", Json::array()}});
        }
        exercises.back()["points"] = exercises.back()["points"].get<double>() + function.points;
        exercises.back()["functions"].push_back({{"name", function.name()},
                                                 {"signature", function.signature.text},
                                                 {"points", function.points},
                                                 {"integers_only", function.integers_only},
                                                 {"task", say(function.task)}});
    }
    return {{"name", sheet.name},
            {"title", say(sheet.title)},
            {"points", default_rubric(sheet).max_points()},
            {"exercises", std::move(exercises)}};
}

std::string sheet_text(const Sheet& sheet, const Wording& say) {
    std::string text = fmt::format("{} · {} · {} points\n", sheet.name, say(sheet.title),
                                   say.number(default_rubric(sheet).max_points()));
    for (const Function& function : sheet.functions) {
        text += fmt::format("  {:<7} {:>4}  {}\n", function.exercise, say.number(function.points),
                            function.signature.text);
    }
    return text;
}

int list(const std::string& only, const std::string& json, const Wording& say) {
    Json sheets = Json::array();
    std::string text;
    for (const Sheet& sheet :
         only.empty() ? std::span(all_sheets()) : std::span(&find_sheet(only), 1)) {
        sheets.push_back(sheet_json(sheet, say));
        text += (text.empty() ? "" : "\n") + sheet_text(sheet, say);
    }
    if (!json.empty())
        write_output(json, json_text({{"schema", "dessin-grader/list/1"}, {"sheets", sheets}}));
    if (json != "-") write_output("-", text);
    return exit_success;
}

}  // namespace

void add_list_command(CommandLine& line) {
    const auto sheet = std::make_shared<std::string>();
    const auto json = std::make_shared<std::string>();
    line.add({"list",
              {{"--sheet", sheet.get(), "list_sheet", "NAME|DIR"},
               {"--json", json.get(), "json", "FILE|-"}},
              [=, &line](const Typed&) { return list(*sheet, *json, line.say); }});
}

}  // namespace dessin
