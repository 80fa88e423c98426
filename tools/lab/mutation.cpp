#include <fmt/format.h>

#include <mutex>

#include "author_commands/mutants.h"
#include "catalogue/catalogue.h"
#include "pipeline/grade.h"
#include "support/parallel.h"
#include "support/text.h"
#include "syntax/symbol_table.h"
#include "testing/samples.h"
#include "tools/lab/lab.h"
#include "tools/lab/wide_sheet.h"

namespace dessin {
namespace {

Report grade_source(const std::string& source, const Rubric& rubric) {
    static const Compiler compiler = find_compiler();
    Submission submission;
    submission.sources.push_back({"tp.c", source});
    return grade(submission, rubric, compiler, 1);
}

/// The exercises whose behaviour the mutated function can change.
std::vector<std::string> affected_by(const Mutant& mutant) {
    const std::vector<TopLevelItem> items = split_items(lex(mutant.source).tokens, {});
    const SymbolTable symbols(items);
    std::vector<std::string> names;
    for (const Function& function : wide_sheet().functions) {
        const bool affected = function.name() == mutant.function ||
                              symbols.reach(function.name()).contains(mutant.function);
        if (affected && !function.is_whole_program()) names.push_back(function.name());
    }
    return names;
}

struct Fate {
    std::vector<std::string> counters;
    std::string remark = {};
};

Fate survivor_fate(const Mutant& mutant) {
    Rubric rubric = default_rubric(wide_sheet());
    rubric.restrict_to(affected_by(mutant));
    for (const FunctionReport& function : grade_source(mutant.source, rubric).functions) {
        if (function.loses_points())
            return {{"real survivors"},
                    "real survivor, as " + function.findings.at(0).call + " shows"};
    }
    return {{"survivors within the rules on the larger set"}};
}

Fate fate_of(const Mutant& mutant) {
    const Sheet& sheet = built_in_sheets().front();
    const Report report = grade_source(mutant.source, default_rubric(sheet));
    std::vector<std::string> others;
    bool located = false;
    std::string found;
    for (const FunctionReport& function : report.functions) {
        if (function.status == Status::CompileError) return {{"do not compile"}};
        if (function.loses_points() && function.function->name() != mutant.function)
            others.push_back(function.function->name());
        if (function.findings.empty()) continue;
        const Finding& first = function.findings[0];
        located = located || first.line == mutant.line;
        found += fmt::format(", {} on line {}", code_of(first.kind), first.line);
    }
    if (std::ranges::any_of(report.remarks,
                            [](const Remark& one) { return one.message.key == "set_aside"; }))
        return {{"do not compile"}};
    if (std::ranges::none_of(report.functions, &FunctionReport::loses_points))
        return survivor_fate(mutant);
    Fate fate{{"lose points"}};
    if (located)
        fate.counters.emplace_back("lose points, with a first finding on the mutated line");
    else
        fate.remark = "not located" + found;
    if (sheet.find(mutant.function) == nullptr) {
        fate.counters.emplace_back("lose points, in a helper of the student's own");
    } else if (!others.empty()) {
        fate.counters.emplace_back("lose points in another function");
        fate.remark = "costs points in " + join(others, ", ");
    }
    return fate;
}

}  // namespace

/// With a number, grades a sample of that size. A second is its seed, and any files after it are
/// right answers to mutate in place of the fixtures.
bool grade_mutants(const Words& arguments) {
    std::vector<Mutant> mutants;
    std::vector<std::string> answers;
    for (std::size_t i = 2; i < arguments.size(); ++i) answers.push_back(read_file(arguments[i]));
    if (answers.empty()) answers = sample_answers("dessin");
    int number = 0;
    for (const std::string& answer : answers) {
        ++number;
        // `put_pixel` is never graded, and `main` may draw what it likes.
        for (Mutant& mutant : mutants_of(answer, {"main", "put_pixel"})) {
            mutant.change = fmt::format("answer {}:{} {}: {}", number, mutant.line, mutant.function,
                                        mutant.change);
            mutants.push_back(std::move(mutant));
        }
    }
    if (!arguments.empty()) {
        Random random(arguments.size() > 1 ? std::stoul(arguments[1]) : default_seed);
        random.sample(mutants, std::stoul(arguments[0]));
    }
    std::mutex mutex;
    std::map<std::string, int> counts{{"real survivors", 0},
                                      {"lose points in another function", 0}};
    parallel_for(mutants.size(), available_cores(), [&](std::size_t i, unsigned) {
        const Fate fate = fate_of(mutants[i]);
        const std::lock_guard lock(mutex);
        for (const std::string& counter : fate.counters) ++counts[counter];
        if (!fate.remark.empty()) fmt::print(stderr, "{}: {}\n", mutants[i].change, fate.remark);
    });
    fmt::print("{:>5} mutants\n", mutants.size());
    for (const auto& [counter, count] : counts) fmt::print("{:>5} {}\n", count, counter);
    return counts["real survivors"] == 0 && counts["lose points"] > 0;
}

}  // namespace dessin
