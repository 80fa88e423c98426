#include <fmt/format.h>

#include <cmath>

#include "catalogue/catalogue.h"
#include "pipeline/grade.h"
#include "report/phrases.h"
#include "support/parallel.h"
#include "support/text.h"
#include "testing/beginners.h"
#include "testing/samples.h"
#include "tools/lab/lab.h"

namespace dessin {
namespace {

double correlation(const std::vector<std::pair<double, double>>& pairs) {
    const auto mean = [&](const auto& value) {
        double sum = 0;
        for (const auto& [x, y] : pairs) sum += value(x, y);
        return sum / static_cast<double>(pairs.size());
    };
    const double mx = mean([](double x, double) { return x; });
    const double my = mean([](double, double y) { return y; });
    return mean([&](double x, double y) { return (x - mx) * (y - my); }) /
           std::sqrt(mean([&](double x, double) { return (x - mx) * (x - mx); }) *
                     mean([&](double, double y) { return (y - my) * (y - my); }));
}

/// Whether the function is right once its edits are written into the file.
bool is_mended(WrongFunction wrong, const std::vector<Mend>& mends) {
    const auto views = split(wrong.source, '\n');
    std::vector<std::string> lines(views.begin(), views.end());
    for (const Mend& mend : mends) {
        for (int line = mend.line; line <= mend.last_line; ++line)
            lines.at(static_cast<std::size_t>(line - 1)) = line == mend.line ? mend.after : "";
    }
    wrong.source = join(lines, "\n");
    return grade_wrong_function(wrong).has_full_marks();
}

/// Grades each sheet's table of that name.
bool measure_shared_mistakes(const std::string& table) {
    std::vector<Sample> all;
    for (const Sheet& sheet : built_in_sheets())
        std::ranges::move(load_samples(sheet.name, table), std::back_inserter(all));
    std::vector<Report> reports(all.size());
    parallel_for(all.size(), available_cores(), [&](std::size_t i, unsigned) {
        Submission submission;
        submission.sources.push_back({"tp.c", all[i].source()});
        reports[i] =
            grade(submission, default_rubric(find_sheet(all[i].sheet)), find_compiler(), 1);
    });
    std::size_t once = 0;
    std::size_t located = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
        std::vector<std::string> losers;
        bool on_line = false;
        const std::string source = all[i].source();
        for (const FunctionReport& one : reports[i].functions) {
            if (one.has_full_marks()) continue;
            const Finding& first = one.findings.at(0);
            if (losers.empty())
                on_line = contains(split(source, '\n').at(static_cast<std::size_t>(first.line - 1)),
                                   "/*!*/");
            losers.push_back(
                fmt::format("{} {:.2f} {}", one.function->name(), one.share, code_of(first.kind)));
        }
        once += losers.size() == 1 ? 1U : 0U;
        located += on_line ? 1U : 0U;
        fmt::print(stderr, "{}{} {}: {}\n", losers.size() == 1 ? "+" : "-", on_line ? "+" : "-",
                   all[i].title, join(losers, ", "));
    }
    fmt::print("{} mistakes in a shared helper: {} charged once, {} shown on their line\n",
               all.size(), once, located);
    return once * 10 >= all.size() * 9;
}

}  // namespace

/// Takes `tuned`, `held-out`, `helpers`, `helpers-tuned` or the path of another table.
bool measure_explanations(const Words& arguments) {
    const std::string which = arguments.empty() ? "held-out" : arguments[0];
    if (which.starts_with("helpers")) return measure_shared_mistakes(which);
    const bool is_half = which == "tuned" || which == "held-out";
    auto all = load_wrong_functions(is_half ? project_folder / "fixtures/dessin/beginners.txt"
                                            : fs::path(which));
    std::size_t index = which == "tuned" ? 0 : 1;
    std::erase_if(all, [&](const WrongFunction&) { return is_half && index++ % 2 == 1; });
    std::vector<FunctionReport> reports(all.size());
    parallel_for(all.size(), available_cores(),
                 [&](std::size_t i, unsigned) { reports[i] = grade_wrong_function(all[i]); });
    int specific = 0;
    int located = 0;
    int mended = 0;
    int false_edits = 0;
    double gap = 0;
    std::vector<std::pair<double, double>> shares;
    const Wording say(Language::English);
    for (std::size_t i = 0; i < all.size(); ++i) {
        const FunctionReport& report = reports[i];
        const Finding first =
            report.findings.empty() ? Finding{kinds::mismatch, {}} : report.findings[0];
        const bool on_line = all[i].faulty_lines.contains(first.line);
        specific += first.kind != kinds::mismatch && first.kind != kinds::no_effect ? 1 : 0;
        located += on_line ? 1 : 0;
        mended += report.mends.empty() ? 0 : 1;
        const bool is_false = !report.mends.empty() && !is_mended(all[i], report.mends);
        false_edits += is_false ? 1 : 0;
        gap += std::abs(report.share - all[i].share);
        shares.emplace_back(report.share, all[i].share);
        fmt::print(stderr, "{} {} {:.2f} for {:.2f}, {}: {}\n", on_line ? "+" : "-", all[i].title,
                   report.share, all[i].share, verdict_text(report, say), say(first.message));
        for (const Mend& mend : report.mends)
            fmt::print(stderr, "      {} {}\n", is_false ? "FALSE" : "->",
                       one_line(mend.after, 100));
    }
    const auto count = static_cast<double>(all.size());
    fmt::print(
        "{} wrong functions: {} with a specific finding, {} on the faulty line, {} with a verified "
        "edit, of which {} fail once written in\n"
        "points: {:.3f} from a teacher's on average, correlation {:.2f}\n",
        all.size(), specific, located, mended, false_edits, gap / count, correlation(shares));
    return false_edits == 0 && specific >= 0.85 * count && located >= 0.7 * count &&
           gap <= 0.14 * count && correlation(shares) > 0.6;
}

}  // namespace dessin
