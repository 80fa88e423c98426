#include "explain/evidence.h"

#include <fmt/format.h>

#include "explain/result_evidence.h"
#include "judge/compare.h"
#include "sheets/block_text.h"
#include "sheets/reference_call.h"
#include "support/text.h"

namespace dessin {
namespace {

std::string point_text(Point p) {
    return fmt::format("({}, {})", p.x, p.y);
}

/// Into the orientation of the screen.
void turn_over(Illustration& picture) {
    picture.counts_down = true;
    const auto turned = [&](const Canvas& canvas) {
        Canvas other = canvas;
        for_each_point(canvas.size(), [&](Point p) {
            other[p] = canvas[{p.x, picture.row_name(p.y)}];
        });
        return other;
    };
    picture.backdrop = std::make_shared<Canvas>(turned(*picture.backdrop));
    picture.expected = turned(picture.expected);
    picture.obtained = turned(picture.obtained);
    for (auto* points : {&picture.difference.missing, &picture.difference.extra,
                         &picture.difference.wrong_colour}) {
        for (Point& p : *points) p.y = picture.row_name(p.y);
    }
    for (Polyline& line : picture.ideal) {
        for (Position& p : line) p.y = picture.row_name(0) - p.y;
    }
}

Message pixel_list(const std::string& key, const std::vector<Point>& points) {
    std::vector<std::string> shown;
    for (std::size_t i = 0; i < std::min<std::size_t>(points.size(), 3); ++i)
        shown.push_back(point_text(points[i]));
    if (points.size() > shown.size()) shown.emplace_back("…");
    return {key,
            {{"count", points.size()},
             {"points", join(shown, ", ") + (shown.back() == "…" ? "" : ".")}}};
}

/// The reference's picture, but where the student made another right choice, theirs.
Canvas nearest_right_answer(const Trial& trial, const Effect& reference, const Canvas& obtained) {
    const Canvas& backdrop = *trial.call->backdrop;
    Canvas expected = canvas_after(*trial.call, reference);
    for (const Demand& demand : trial.expected->pixels) {
        if (demand.need != Need::OneOf || !backdrop.size().contains(demand.at) ||
            !backdrop.size().contains(demand.other)) {
            continue;
        }
        const bool took_other = obtained[demand.at] == backdrop[demand.at] &&
                                obtained[demand.other] != backdrop[demand.other];
        const Point kept = took_other ? demand.other : demand.at;
        const Point left = took_other ? demand.at : demand.other;
        if (expected[kept] == backdrop[kept])
            expected[kept] = std::exchange(expected[left], backdrop[left]);
    }
    return expected;
}

/// Among several right shapes, the one that the student came nearest to.
Canvas mended(Canvas canvas, const Difference& difference, const Trial& trial) {
    for (const Point p : difference.extra) canvas[p] = (*trial.call->backdrop)[p];
    std::map<Point, Rgb> colours;
    const auto note = [&](const Expectation& answer) {
        for (const Demand& demand : answer.pixels)
            colours.insert(
                {{demand.at, demand.shade.middle()},
                 {demand.need == Need::OneOf ? demand.other : demand.at, demand.shade.middle()}});
    };
    const Rgb* ink =
        trial.call->arguments.empty() ? nullptr : std::get_if<Rgb>(&trial.call->arguments.back());
    note(*trial.expected);
    std::ranges::for_each(trial.expected->alternatives, note);
    for (const auto* points : {&difference.missing, &difference.wrong_colour}) {
        for (const Point p : *points)
            canvas[p] = colours.contains(p) ? colours[p] : ink != nullptr ? *ink : Rgb{255, 0, 0};
    }
    return canvas;
}

void describe_pixels(const Illustration& picture, bool depends_on_backdrop,
                     std::vector<Message>& details) {
    const Difference& difference = picture.difference;
    if (!difference.missing.empty())
        details.push_back(pixel_list("detail.missing", difference.missing));
    if (!difference.extra.empty()) details.push_back(pixel_list("detail.extra", difference.extra));
    if (difference.wrong_colour.empty()) return;
    const Point p = difference.wrong_colour.front();
    details.push_back(pixel_list("detail.wrong_colour", difference.wrong_colour));
    details.push_back({depends_on_backdrop ? "detail.colour_over" : "detail.colour",
                       {{"point", point_text(p)},
                        {"before", colour_text((*picture.backdrop)[p])},
                        {"got", colour_text(picture.obtained[p])},
                        {"wanted", colour_text(picture.expected[p])}}});
}

bool depends_on_backdrop(const Function& function, const Case& call, const Canvas& expected,
                         Point p) {
    if (function.solved && function.signature.driver.screen) return true;
    Case on_black = call;
    on_black.backdrop = std::make_shared<Canvas>(call.size(), Rgb{});
    return canvas_after(on_black, call_reference(function, on_black))[p] != expected[p];
}

}  // namespace

bool is_about_the_call(const Message& detail) {
    return std::ranges::any_of(
        std::array{"detail.missing", "detail.extra", "detail.wrong_colour", "detail.colour",
                   "detail.result", "detail.printed", "detail.broken", "detail.asymmetric",
                   "detail.count", "detail.point", "detail.run.", "ppm."},
        [&](const char* start) { return detail.key.starts_with(start); });
}

void take_example(Finding& finding, Finding& from) {
    finding.call = from.call;
    finding.failing_case = from.failing_case;
    if (!finding.replay) finding.replay = from.replay;
    finding.snippet = from.snippet;
    finding.canvas = from.canvas;
    std::ranges::move(std::exchange(from.details, {}), std::back_inserter(finding.details));
    finding.illustration = std::exchange(from.illustration, std::nullopt);
}

void move_to(Finding& finding, const Finding& place) {
    finding.file = place.file;
    finding.line = place.line;
    finding.source = place.source;
    finding.in_function = place.in_function;
}

void attach_evidence(Finding& finding, const Function& function, const Trial& trial) {
    const Case& call = *trial.call;
    attach_call(finding, function, call);
    const Effect reference = call_reference(function, call);
    const Difference difference =
        compare_for_showing(*trial.expected, call, *trial.effect, reference);
    if (difference.note) finding.details.push_back(*difference.note);
    if (difference.note && function.prints && !trial.effect->printed.empty()) {
        const std::string start = replace_all(trial.effect->printed.substr(0, 48), "\n", "\\n");
        finding.details.push_back({"detail.printed", {{"text", one_line(start)}}});
    }
    if (difference.wrong_result)
        describe_results(function, trial, *difference.wrong_result, finding);
    if (difference.pixel_count() == 0 && (!difference.note || reference.changes.empty())) return;
    Canvas obtained = canvas_after(call, *trial.effect);
    Canvas expected = trial.expected->alternatives.empty() || function.reads_canvas
                          ? nearest_right_answer(trial, reference, obtained)
                          : mended(obtained, difference, trial);
    const bool blends =
        !difference.wrong_colour.empty() &&
        depends_on_backdrop(function, call, expected, difference.wrong_colour.front());
    if (blends && !function.reads_canvas && !function.signature.driver.screen)
        finding.snippet.insert(finding.snippet.begin(),
                               painting(call, difference.wrong_colour.front()));
    if (function.any_level_will_do && !blends && !difference.extra.empty() && !function.ideal)
        finding.snippet.insert(finding.snippet.begin(), painting(call, difference.extra.front()));
    finding.illustration =
        Illustration{call.backdrop,
                     std::move(expected),
                     std::move(obtained),
                     difference,
                     function.ideal ? function.ideal(call) : std::vector<Polyline>(),
                     function.reads_canvas};
    describe_pixels(*finding.illustration, blends, finding.details);
    if (function.plane == Plane::Downward) turn_over(*finding.illustration);
}

}  // namespace dessin
