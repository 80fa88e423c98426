#include <fmt/format.h>

#include <cmath>

#include "catalogue/catalogue.h"
#include "explain/evidence.h"
#include "judge/compare.h"
#include "judge/grading_context.h"
#include "sheets/call_text.h"
#include "sheets/shapes/curve.h"
#include "support/parallel.h"
#include "support/text.h"
#include "testing/samples.h"
#include "tools/lab/lab.h"

namespace dessin {
namespace {

struct Reach {
    double of_pixels = 0;
    double of_curve = 0;
};

void measure_case(const Curve& curve, const Case& call, const Effect& effect, Reach& reach) {
    const Polyline samples = curve.samples();
    const Drawing drawing(call, effect);
    std::vector<double> from_curve(samples.size(), INFINITY);
    for (const Change& change : effect.changes) {
        double nearest = INFINITY;
        for (std::size_t i = 0; i < samples.size(); ++i) {
            const double distance = std::hypot(change.x - samples[i].x, change.y - samples[i].y);
            nearest = std::min(nearest, distance);
            from_curve[i] = std::min(from_curve[i], distance);
        }
        reach.of_pixels = std::max(reach.of_pixels, nearest);
    }
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const Point corner{static_cast<int>(std::floor(samples[i].x)),
                           static_cast<int>(std::floor(samples[i].y))};
        if (!call.size().contains(corner - Point{1, 1}) ||
            !call.size().contains(corner + Point{2, 2}))
            continue;
        reach.of_curve = std::max(reach.of_curve, from_curve[i]);
    }
}

CurveOf curve_of(const std::string& name) {
    if (name == "draw_bezier") return bezier_of;
    if (name.starts_with("draw_parabola")) return parabola_of;
    return name.find("ellipse") != std::string::npos ? ellipse_of : CurveOf();
}

/// Every ellipse that fits the canvas and is not flat; the turned ones at a few slopes.
Families every_ellipse(const Function& function, Size size) {
    CaseMaker maker(size, 1);
    const bool turned = function.signature.parameters.size() > 5;
    const Value ink = make_families(function, size, 1).back().cases.back().arguments.back();
    Families families;
    for (int a = 2; a <= size.width / 2; ++a) {
        for (int b = 2; b <= size.height / 2; ++b) {
            if (std::min(a, b) * std::min(a, b) < std::max(a, b)) continue;
            for (const auto& [m, p] : {std::pair{1, 3}, {-3, 4}, {4, 1}}) {
                Case call = maker.call({maker.centre().x, maker.centre().y, a, b});
                if (turned) call.arguments.insert(call.arguments.end(), {m, p});
                call.arguments.push_back(ink);
                if (turned || m == 1) add(families, "every", call);
            }
        }
    }
    return families;
}

struct Tally {
    Reach reach;
    std::size_t cases = 0;
    std::size_t refused = 0;
};

/// Tries the families that count: all of them at the first seed, then those that the seed moves.
Tally try_answer(const Function& function, const GradingContext& grading, Runner& runner,
                 std::uint64_t seeds) {
    const CurveOf curve = curve_of(function.name());
    Tally tally;
    Setting setting = grading.usual_setting();
    for (const Function& given : grading.sheet.given) setting.replaced.push_back(given.name());
    const auto run = [&](const Families& families) {
        const Observation seen = runner.observe(setting, function, families);
        for (std::size_t i = 0; i < families.size(); ++i) {
            tally.cases += families[i].cases.size();
            for (std::size_t j = 0; j < families[i].cases.size(); ++j) {
                const Case& call = families[i].cases[j];
                const bool returned = j < seen.families[i].effects.size();
                if (returned && curve)
                    measure_case(curve(call), call, seen.families[i].effects[j], tally.reach);
                if (returned &&
                    compare(function.rule(call), call, seen.families[i].effects[j]).none())
                    continue;
                if (tally.refused++ < 3)
                    fmt::print(stderr, "refused: {}\n", call_text(function.signature, call));
            }
        }
    };
    const Families first = make_families(function, setting.size, 1);
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        Families families = make_families(function, setting.size, seed);
        std::erase_if(families, [&](const Family& one) {
            const auto same = std::ranges::find(first, one.name, &Family::name);
            const auto shape = [](const Case& call) {
                std::vector<int> integers;
                for (const Value& value : call.arguments) {
                    if (const int* integer = std::get_if<int>(&value)) integers.push_back(*integer);
                }
                return integers;
            };
            return one.open || !one.excused_by.empty() ||
                   (seed > 1 && one.name != "random" && same != first.end() &&
                    std::ranges::equal(one.cases, same->cases, {}, shape, shape));
        });
        if (!families.empty()) run(families);
    }
    if (contains(function.name(), "ellipse")) run(every_ellipse(function, setting.size));
    return tally;
}

struct Answer {
    const Sheet* sheet;
    std::string title;
    std::string source;
    std::string only;
};

std::vector<Answer> right_answers() {
    std::vector<Answer> answers;
    for (const Sheet& sheet : built_in_sheets()) {
        int number = 0;
        for (const std::string& source : sample_answers(sheet.name))
            answers.push_back({&sheet, fmt::format("answer {}", ++number), source, ""});
        for (const Sample& sample : load_samples(sheet.name, "right"))
            answers.push_back({&sheet, sample.title, sample.source(), sample.function});
    }
    return answers;
}

}  // namespace

/// With a number, tries that many seeds instead of a hundred.
bool measure_tolerances(const Words& arguments) {
    const std::vector<Answer> answers = right_answers();
    std::vector<std::map<std::string, Tally>> tallies(answers.size());
    const Compiler compiler = find_compiler();
    parallel_for(answers.size(), available_cores(), [&](std::size_t i, unsigned) {
        const ScratchFolder scratch;
        Submission submission;
        submission.sources.push_back({"tp.c", answers[i].source});
        const Rubric rubric = default_rubric(*answers[i].sheet);
        const BuildSite site{rubric.sheet->signatures(), compiler, scratch.path()};
        const Program program = build_program(assemble_units(submission, rubric.names).front(),
                                              submission, site, [](Size) {});
        const GradingContext grading(submission, program, *rubric.sheet, rubric.seed, site);
        Runner runner(scratch.path(), scratch.path() / "work");
        for (const Function& function : rubric.sheet->functions) {
            if (function.is_whole_program() ||
                (!answers[i].only.empty() && answers[i].only != function.name()))
                continue;
            tallies[i][function.name()] = try_answer(
                function, grading, runner, arguments.empty() ? 100 : std::stoul(arguments[0]));
        }
    });
    std::multimap<std::string, std::string> rows;
    Tally all;
    for (std::size_t i = 0; i < answers.size(); ++i) {
        for (const auto& [name, tally] : tallies[i]) {
            all.cases += tally.cases;
            all.refused += tally.refused;
            if (curve_of(name) || tally.refused > 0)
                rows.emplace(name, fmt::format("| `{}` | {} | {:.2f} | {:.2f} | {} of {} |", name,
                                               answers[i].title, tally.reach.of_pixels,
                                               tally.reach.of_curve, tally.refused, tally.cases));
        }
    }
    fmt::print("| Function | Right answer | d | e | Cases refused |\n|---|---|---|---|---|\n");
    for (const auto& [name, row] : rows) fmt::print("{}\n", row);
    fmt::print("Over all {} right answers: {} of {} cases refused.\n", answers.size(), all.refused,
               all.cases);
    return all.refused == 0;
}

}  // namespace dessin
