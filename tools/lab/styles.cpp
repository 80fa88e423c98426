// Whether a mark depends on how right code is written, or on what compiles it.

#include "testing/styles.h"

#include <fmt/format.h>

#include <mutex>

#include "catalogue/catalogue.h"
#include "pipeline/grade.h"
#include "support/parallel.h"
#include "support/text.h"
#include "testing/beginners.h"
#include "testing/samples.h"
#include "tools/lab/lab.h"

namespace dessin {
namespace {

Report grade_with(const Compiler& compiler, const std::string& sheet, const std::string& source) {
    Submission submission;
    submission.sources.push_back({"tp.c", source});
    return grade(submission, default_rubric(find_sheet(sheet)), compiler, 1);
}

std::string names_where(const Report& report, bool (*test)(const FunctionReport&)) {
    std::vector<std::string> names;
    for (const FunctionReport& function : report.functions) {
        if (test(function)) names.push_back(function.function->name());
    }
    return join(names, " ");
}

std::vector<Sample> every_sample() {
    std::vector<Sample> samples;
    for (const Sheet& sheet : all_sheets()) {
        for (const char* table : {"right", "wrong", "files", "causes", "helpers-tuned", "helpers"})
            std::ranges::move(load_samples(sheet.name, table), std::back_inserter(samples));
    }
    return samples;
}

}  // namespace

/// Every third file has a wrong `get_pixel`, which no style may hide. Arguments: how many, and from
/// which seed.
bool grade_styles(const Words& arguments) {
    const std::size_t count = arguments.empty() ? 300 : std::stoul(arguments[0]);
    const Compiler compiler = find_compiler();
    std::mutex mutex;
    std::map<std::string, int> counts{{"with a wrong mark or remark", 0}};
    parallel_for(count, available_cores(), [&](std::size_t i, unsigned) {
        const std::uint64_t seed = i + (arguments.size() > 1 ? std::stoul(arguments[1]) : 1);
        Random random(seed);
        const bool wrong = seed % 3 == 0;
        const auto [source, choices] = in_another_style(
            replace_all(sample_answer("dessin"), "result[k] = canvas[HEIGHT - 1 - y]",
                        wrong ? "result[k] = canvas[y]" : "result[k] = canvas[HEIGHT - 1 - y]"),
            random);
        const Report report = grade_with(compiler, "dessin", source);
        const std::string losers =
            names_where(report, [](const FunctionReport& one) { return one.loses_points(); });
        const std::string untried =
            names_where(report, [](const FunctionReport& one) { return one.unverified; });
        const bool accused = std::ranges::any_of(report.remarks, [](const Remark& one) {
            return one.message.key != "warning" && !one.message.key.starts_with("unverified");
        });
        const bool right =
            !accused && losers == (wrong && !contains(untried, "get_pixel") ? "get_pixel" : "");
        const std::lock_guard lock(mutex);
        ++counts[!right            ? "with a wrong mark or remark"
                 : untried.empty() ? "with the right mark"
                                   : "flagged, with a function not tried"];
        if (!right || !untried.empty())
            fmt::print(stderr, "{} ({}): loses in [{}], not tried [{}] {}\n", seed, choices, losers,
                       untried, accused ? report.remarks[0].message.key : "");
    });
    for (const auto& [title, number] : counts) fmt::print("{:>5} {}\n", number, title);
    return counts["with a wrong mark or remark"] == 0;
}

/// Takes a folder, and writes each row and each answer in it as SHEET/NUMBER/tp.c, with its title.
bool write_samples(const Words& arguments) {
    std::size_t count = 0;
    const auto write = [&](const std::string& sheet, const std::string& title,
                           const std::string& source) {
        const fs::path folder =
            fs::path(arguments.at(0)) / sheet / fmt::format("sample-{:03}", ++count);
        write_file(folder / "tp.c", source);
        fmt::print("sample-{:03} {}\n", count, title);
    };
    for (const Sample& one : every_sample())
        write(one.sheet, one.function + ", " + one.title, one.source());
    for (const WrongFunction& one :
         load_wrong_functions(project_folder / "fixtures/dessin/beginners.txt"))
        write("dessin", one.function + ", by a beginner", one.source);
    for (const Sheet& sheet : all_sheets()) {
        for (const std::string& answer : sample_answers(sheet.name))
            write(sheet.name, "an answer", answer);
    }
    return true;
}

/// Arguments: the compilers, if not all those installed.
bool compare_compilers(const Words& arguments) {
    std::vector<Compiler> compilers;
    for (const std::string& name :
         arguments.empty() ? Words{"gcc-12", "gcc-11", "gcc-13", "gcc-14", "clang-14", "clang-15",
                                   "clang-16", "clang-17", "clang-18", "clang-19"}
                           : arguments) {
        if (!find_programs(name).empty()) compilers.push_back(find_compiler(name));
    }
    const std::vector<Sample> samples = every_sample();
    std::vector<std::vector<double>> marks(samples.size());
    parallel_for(samples.size(), available_cores(), [&](std::size_t i, unsigned) {
        for (const Compiler& compiler : compilers) {
            const Report report = grade_with(compiler, samples[i].sheet, samples[i].source());
            // A mark that waits for a person is no mark.
            if (!report.is_waiting()) marks[i].push_back(report.score);
        }
    });
    std::size_t differing = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        if (std::ranges::adjacent_find(marks[i], std::not_equal_to()) == marks[i].end()) continue;
        ++differing;
        fmt::print("{}, {}: {}\n", samples[i].function, samples[i].title, fmt::join(marks[i], " "));
    }
    for (const Compiler& compiler : compilers) fmt::print("{}\n", compiler.description);
    fmt::print("{} of {} files get different marks.\n", differing, samples.size());
    return differing == 0 && compilers.size() > 1;
}

}  // namespace dessin
