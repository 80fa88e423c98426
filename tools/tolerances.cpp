#include <fmt/format.h>

#include <cmath>

#include "judge/examination.h"
#include "sheets/shapes/curve.h"
#include "testing/samples.h"
#include "tools/lab.h"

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

void measure_function(const Sheet& sheet, const Function& function, const std::string& title,
                      const std::string& source) {
    static const Compiler compiler = find_compiler();
    const std::string& name = function.name();
    const CurveOf curve = name == "draw_bezier"               ? bezier_of
                          : name.starts_with("draw_parabola") ? parabola_of
                                                              : ellipse_of;
    const ScratchFolder scratch;
    Submission submission;
    submission.sources.push_back({"tp.c", source});
    Rubric rubric = default_rubric(sheet);
    const Program program =
        build_program(assemble_units(submission, rubric.names).front(), submission,
                      sheet.signatures(), compiler, scratch.path(), [](Size) {});
    Runner runner(scratch.path(), scratch.path() / "work");
    Reach reach;
    std::size_t cases = 0;
    std::size_t failures = 0;
    for (rubric.seed = 1; rubric.seed <= 30; ++rubric.seed) {
        const Attempt attempt =
            Examination(submission, program, rubric, compiler).attempt(runner, function, {});
        for (const Trial& trial : attempt.trials()) {
            if (!attempt.counts(trial.family) ||
                (rubric.seed > 1 && attempt.book().families[trial.family].name != "random"))
                continue;
            measure_case(curve(*trial.call), *trial.call, *trial.effect, reach);
            ++cases;
            failures += trial.passed() ? 0U : 1U;
        }
    }
    fmt::print("| `{}` | {} | {:.2f} | {:.2f} | {} of {} |\n", name, title, reach.of_pixels,
               reach.of_curve, failures, cases);
}

}  // namespace

bool measure_tolerances(const Words& /*unused*/) {
    fmt::print("| Function | Right answer | d | e | Cases refused |\n|---|---|---|---|---|\n");
    for (const Sheet& sheet : all_sheets()) {
        for (const Function& function : sheet.functions) {
            const std::string& name = function.name();
            if (name.find("ellipse") == std::string::npos && !name.starts_with("draw_parabola") &&
                name != "draw_bezier")
                continue;
            int number = 0;
            for (const std::string& answer : sample_answers(sheet.name))
                measure_function(sheet, function, fmt::format("answer {}", ++number), answer);
            for (const Sample& sample : load_samples(sheet.name, "right")) {
                if (sample.function == name)
                    measure_function(sheet, function, sample.title, sample.source());
            }
        }
    }
    return true;
}

}  // namespace dessin
