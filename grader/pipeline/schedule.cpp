#include "pipeline/schedule.h"

#include "pipeline/assess.h"
#include "pipeline/backlog.h"
#include "support/parallel.h"

namespace dessin {
namespace {

/// The functions that count, and those they call: a helper at fault must be named. Those that take
/// longest come first: `main`, then the sheet from its end.
std::vector<const Function*> functions_to_assess(const Examination& exam, const Rubric& rubric) {
    std::set<std::string> needed;
    for (const auto& [name, points] : rubric.points) {
        needed.insert(name);
        needed.merge(exam.survey.reach(name));
    }
    std::vector<const Function*> functions;
    for (const Function& function : exam.sheet.functions) {
        if (needed.contains(function.name())) functions.push_back(&function);
    }
    std::ranges::reverse(functions);
    // Where `main` is no exercise, it is still run for its picture.
    static const Function unmarked_main{.exercise = "",
                                        .signature = parse_signature("int main(void)")};
    if (exam.sheet.find("main") == nullptr) functions.push_back(&unmarked_main);
    std::stable_partition(functions.begin(), functions.end(),
                          std::mem_fn(&Function::is_whole_program));
    return functions;
}

bool main_calls_a_loop(const Examination& exam, const std::vector<Assessment>& assessments) {
    const std::set<std::string> reached = exam.survey.reach("main");
    return std::ranges::any_of(assessments, [&](const Assessment& one) {
        return std::ranges::count(one.report.findings, "timeout", &Finding::code) > 0 &&
               reached.contains(one.report.function->name());
    });
}

}  // namespace

std::vector<Assessment> assess_all(const Examination& exam, const Rubric& rubric,
                                   const Runners& runners, Depth depth) {
    const auto workers = static_cast<unsigned>(runners.size());
    const std::vector<const Function*> functions = functions_to_assess(exam, rubric);
    std::vector<Assessment> assessments(functions.size());
    Backlog backlog;
    bool main_is_settled = true;
    parallel_for(functions.size() + 1, workers, [&](std::size_t i, unsigned worker) {
        Runner& runner = *runners[worker];
        if (i == functions.size()) {
            exam.given(runner);
        } else if (functions[i]->is_whole_program()) {
            main_is_settled = assess_program(exam, runner, *functions[i], true, assessments[i]);
        } else if (auto failure = assess_function(exam, runner, *functions[i], rubric.shares, depth,
                                                  assessments[i])) {
            conclude_failures(exam, runner, backlog.add(std::move(failure)), rubric.shares);
        }
    });
    const std::vector<Backlog::Group> groups = backlog.deal(workers);
    parallel_for(groups.size(), workers, [&](std::size_t i, unsigned worker) {
        conclude_failures(exam, *runners[worker], groups[i], rubric.shares);
    });
    // Where a helper loops and `main` works with the reference's, waiting could earn no more.
    if (!main_is_settled && (assessments[0].report.status != Status::Inherited ||
                             !main_calls_a_loop(exam, assessments)))
        assess_program(exam, *runners[0], *functions[0], false, assessments[0]);
    return assessments;
}

}  // namespace dessin
