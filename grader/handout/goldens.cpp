#include "handout/goldens.h"

#include <fmt/format.h>

#include "image/png_writer.h"
#include "image/ppm.h"
#include "prepare/canvas_size.h"
#include "report/json.h"
#include "sheets/call_text.h"
#include "sheets/reference_call.h"
#include "support/text.h"

namespace dessin {
namespace {

std::uint64_t digest_of(const Picture& picture, std::uint64_t so_far = stable_hash("")) {
    return stable_hash({reinterpret_cast<const char*>(picture.bytes.data()), picture.bytes.size()},
                       so_far);
}

Json pixel_sets(const Expectation& expected, Size size) {
    constexpr std::array needs{"required", "one_of", "allowed"};
    Json sets = Json::object();
    for (const Demand& demand : expected.pixels) {
        const bool paired = demand.need == Need::OneOf;
        if (!size.contains(demand.at) && !(paired && size.contains(demand.other))) continue;
        Json& groups = sets[needs.at(static_cast<std::size_t>(demand.need))];
        if (groups.empty() || groups.back()["low"] != demand.shade.low ||
            groups.back()["high"] != demand.shade.high) {
            groups.push_back({{"low", demand.shade.low},
                              {"high", demand.shade.high},
                              {"pixels", Json::array()}});
        }
        const Json at{demand.at.x, demand.at.y};
        groups.back()["pixels"].push_back(paired ? Json{at, {demand.other.x, demand.other.y}} : at);
    }
    for (const Range& range : expected.results) sets["results"].push_back({range.low, range.high});
    if (expected.further) sets["further_rule"] = true;
    for (const Expectation& other : expected.alternatives)
        sets["alternatives"].push_back(pixel_sets(other, size));
    return sets;
}

/// With a line for each element of `lines`, so that a change shows in a diff.
std::string with_list(const Json& head, const std::string& key,
                      const std::vector<std::string>& lines) {
    std::string text = head.dump();
    text.pop_back();
    return fmt::format("{},\"{}\":[{}{}]}}", text, key, lines.empty() ? "" : "\n",
                       join(lines, ",\n"));
}

std::string family_golden(const Function& function, const Family& one, std::size_t cases_told,
                          GoldenExtent extent, const fs::path& folder) {
    std::vector<std::string> cases;
    std::uint64_t digest = stable_hash("");
    for (const Case& call : one.cases) {
        const Effect effect = call_reference(function, call);
        const Picture picture = to_picture(canvas_after(call, effect));
        digest = digest_of(
            picture, stable_hash(fmt::format("{:.6f}", fmt::join(effect.results, " ")), digest));
        if (cases.size() == cases_told) continue;
        Json golden{{"call", call_text(function.signature, call)}};
        if (extent == GoldenExtent::EveryImage ||
            (extent == GoldenExtent::Usual && cases.empty())) {
            golden["image"] =
                fmt::format("{}-{}-{}.ppm", function.name(), one.name, cases.size() + 1);
            write_file(folder / golden["image"].get<std::string>(), write_ppm(picture));
        }
        golden.update(pixel_sets(function.rule(call), call.size()));
        cases.push_back(golden.dump());
    }
    return with_list({{"name", one.name},
                      {"counts", !one.open},
                      {"total", one.cases.size()},
                      {"digest", fmt::format("{:016x}", digest)}},
                     "cases", cases);
}

void write_figures(const Sheet& sheet, GoldenExtent extent, const fs::path& folder) {
    constexpr std::size_t largest_compact_figure = std::size_t{101} * 101;
    Json figures = Json::object();
    for (const Figure& figure : sheet.figures) {
        const Picture picture = to_picture(draw_figure(figure));
        figures[figure.name] = {{"width", figure.size.width},
                                {"height", figure.size.height},
                                {"digest", fmt::format("{:016x}", digest_of(picture))}};
        const bool compact = extent == GoldenExtent::Compact;
        if (!compact) write_file(folder / (figure.name + ".png"), write_png(picture));
        if (!compact ||
            (sheet.name == default_sheet && figure.size.area() <= largest_compact_figure)) {
            write_file(folder / (figure.name + ".ppm"), write_ppm(picture));
        }
    }
    write_file(folder / "figures.json", json_text(figures));
}

}  // namespace

void write_goldens(const Sheet& sheet, std::uint64_t seed, GoldenExtent extent,
                   const fs::path& folder) {
    write_figures(sheet, extent, folder / "figures");
    if (extent != GoldenExtent::Compact) {
        write_file(folder / "backdrop.ppm",
                   write_ppm(to_picture(*CaseMaker(grading_size, seed).call({}).backdrop)));
    }
    for (const Function& function : sheet.functions) {
        if (function.is_whole_program()) continue;
        std::vector<std::string> families;
        for (const Family& one : make_families(function, grading_size, seed)) {
            const std::size_t told = extent != GoldenExtent::Compact ? SIZE_MAX
                                     : families.empty()              ? 1
                                                                     : 0;
            families.push_back(
                family_golden(function, one, told, extent, folder / function.exercise));
        }
        const Json head{{"schema", "dessin-grader/golden/1"},
                        {"signature", function.signature.text},
                        {"seed", seed},
                        {"width", grading_size.width},
                        {"height", grading_size.height}};
        write_file(folder / function.exercise / (function.name() + ".json"),
                   with_list(head, "families", families) + "\n");
    }
}

}  // namespace dessin
