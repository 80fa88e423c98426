#include "report/progress.h"

#include "report/json.h"
#include "support/text.h"

namespace dessin {

std::vector<ScoreChange> progress_since(std::string_view earlier, const Report& report) {
    std::vector<ScoreChange> changes;
    try {
        const Json json = earlier.empty() ? Json::object() : Json::parse(earlier);
        if (json.value("sheet", "") != report.sheet || json.at("seed") != report.seed) return {};
        for (const Json& exercise : json.at("exercises")) {
            for (const Json& before : exercise.at("functions")) {
                const auto now = std::ranges::find(
                    report.functions, before.at("name").get<std::string>(),
                    [](const FunctionReport& one) { return one.function->name(); });
                if (now != report.functions.end() && before.at("max_score") == now->max_score &&
                    before.at("score") != now->score)
                    changes.push_back({now->function->name(), before.at("score"), now->score});
            }
        }
    } catch (const Json::exception&) {
        return {};
    }
    return changes;
}

std::string progress_text(const Report& report, bool better, const Wording& say) {
    constexpr std::size_t most = 3;
    std::vector<std::string> names;
    for (const ScoreChange& one : report.progress) {
        if ((one.after > one.before) != better || names.size() > most) continue;
        names.push_back(names.size() == most ? "etc"
                                             : one.name + " (" + say.number(one.before) + " → " +
                                                   say.number(one.after) + ")");
    }
    return names.empty() ? ""
                         : say(better ? "ui.better" : "ui.worse", {{"names", join(names, ", ")}});
}

}  // namespace dessin
