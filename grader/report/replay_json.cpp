#include "report/replay_json.h"

#include <fmt/format.h>

#include "report/json.h"

namespace dessin {
namespace {

Json pixels_json(const std::vector<Replay::Pixel>& pixels) {
    Json all = Json::array();
    for (const Replay::Pixel& pixel : pixels) {
        const Rgb colour = pixel.colour.value_or(Rgb{255, 255, 255});
        all.push_back({pixel.place,
                       fmt::format("#{:02x}{:02x}{:02x}", colour[0], colour[1], colour[2]),
                       pixel.numbers, pixel.is_wrong ? 1 : 0});
    }
    return all;
}

/// One string, since a run has thousands of values.
std::string joined_values(const Replay::NamedValues& values) {
    std::string text;
    for (const auto& [name, value] : values)
        text.append(text.empty() ? "" : "\t").append(name).append("\t").append(value);
    return text;
}

}  // namespace

std::string replay_json(const Replay& replay, const Wording& say) {
    Json json{{"opening", replay.opening}, {"left_out", replay.left_out}};
    for (const char* word : {"title", "first", "back", "forward", "opening", "step", "read",
                             "written", "variables", "picture", "wanted", "keys"})
        json["words"][word] = say(std::string("stepper.") + word);
    json["cuts"] = Json::array();
    if (replay.left_out > 0)
        json["cuts"].push_back(say("stepper.left_out", {{"count", replay.left_out}}));
    if (replay.is_cut) json["cuts"].push_back(say("stepper.cut"));
    for (const Replay::Listing& listing : replay.listings)
        json["listings"].push_back({{"first", listing.first_line}, {"lines", listing.lines}});
    const Replay::Picture& picture = replay.picture;
    json["picture"] = {{"width", picture.size.width},
                       {"height", picture.size.height},
                       {"x", picture.first.x},
                       {"y", picture.first.y},
                       {"down", picture.counts_down},
                       {"wanted", picture.wanted},
                       {"pixels", pixels_json(picture.pixels)}};
    Json& steps = json["steps"];
    for (const Replay::Step& step : replay.steps) {
        steps.push_back({step.listing, step.line, joined_values(step.read),
                         joined_values(step.written), joined_values(step.variables),
                         pixels_json(step.pixels), step.note ? say(*step.note) : ""});
    }
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace dessin
