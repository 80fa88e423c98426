#include "pipeline/schedule.h"

#include <future>

#include "pipeline/assess.h"
#include "pipeline/backlog.h"
#include "support/parallel.h"

namespace dessin {
namespace {

Leads leads_from(const GradingContext& grading, const std::vector<const Assessment*>& assessments) {
    Leads leads;
    const std::set<std::string> exercises = grading.sheet_names();
    std::set<std::string> used_by_a_failure;
    for (const Assessment* one : assessments) {
        const bool fails = one->failed_cases > 0;
        if (one->report.function->is_whole_program() || (!fails && !one->report.has_full_marks()))
            continue;
        // It is wrong only where the sheet is silent: a caller that relies on that is at fault.
        if (!fails && !one->remarks.empty()) leads.frozen.insert(one->name());
        if (!fails) leads.cleared.insert(one->name());
        for (const std::string& name : grading.symbols.reach(one->name(), exercises)) {
            const TopLevelItem* item = grading.symbols.definition(name);
            if (exercises.contains(name) || item == nullptr ||
                !(item->is_function() || item->is_macro()))
                continue;
            if (!fails) leads.cleared.insert(name);
            if (fails && !used_by_a_failure.insert(name).second) leads.suspects.insert(name);
        }
    }
    std::erase_if(leads.suspects,
                  [&](const std::string& name) { return leads.cleared.contains(name); });
    return leads;
}

class AssessmentRound {
public:
    AssessmentRound(const WorkerPool& pool, const GradingContext& grading,
                    const Functions& functions, Depth depth, const Assessments& known,
                    const std::set<std::string>& frozen)
        : pool_(pool),
          grading_(grading),
          functions_(functions),
          depth_(depth),
          known_(known),
          early_leads_{.frozen = frozen},
          assessments_(functions.size()) {}

    Assessments run() {
        start_main();
        judge();
        look_behind_stand_ins();
        explain();
        finish_main();
        return std::move(assessments_);
    }

private:
    unsigned workers() const { return static_cast<unsigned>(pool_.runners.size()); }

    void judge_one(std::size_t i, Runner& runner, const std::vector<std::string>& kept) {
        if (auto failure = assess_function(grading_, runner, *functions_[i], pool_.shares, depth_,
                                           kept, assessments_[i]))
            conclude_failures(grading_, runner, backlog_.add(std::move(failure)), early_leads_,
                              pool_.shares);
    }

    /// No other verdict waits for it, and it may take as long as all of them.
    void start_main() {
        const auto main = std::ranges::find_if(functions_, &Function::is_whole_program);
        if (main == functions_.end()) return;
        assessments_[static_cast<std::size_t>(main - functions_.begin())].report.function = *main;
        main_is_settled_ = std::async(
            workers() > 1 ? std::launch::async : std::launch::deferred,
            [this, main] { return assess_program(grading_, pool_.for_main, **main, true, main_); });
    }

    /// Those that take longest come first: the sheet from its end.
    void judge() {
        parallel_for(functions_.size() + 1, workers(), [&](std::size_t turn, unsigned worker) {
            Runner& runner = *pool_.runners[worker];
            if (turn == functions_.size()) {
                grading_.given(runner);
            } else if (const std::size_t i = functions_.size() - 1 - turn;
                       !functions_[i]->is_whole_program()) {
                judge_one(i, runner, {});
            }
        });
    }

    /// A function that passes only with the reference in place of a right helper is itself wrong.
    /// So it is judged again, keeping its right helpers.
    void look_behind_stand_ins() {
        for (std::size_t i = 0; i < functions_.size(); ++i) {
            if (assessments_[i].report.status != Status::Inherited) continue;
            std::vector<std::string> sound = assessments_[i].stood_in;
            std::erase_if(sound, [&](const std::string& name) {
                const Assessment* helper = find_assessment(assessments_, name);
                if (helper == nullptr) helper = find_assessment(known_, name);
                return helper == nullptr || !helper->is_sound;
            });
            if (!sound.empty()) judge_one(i, *pool_.runners[0], sound);
        }
    }

    void explain() {
        const std::vector<Backlog::Group> groups = backlog_.deal(workers());
        if (groups.empty()) return;
        std::vector<const Assessment*> all;
        for (const Assessment& one : assessments_) all.push_back(&one);
        for (const Assessment& one : known_) {
            if (find_assessment(assessments_, one.name()) == nullptr) all.push_back(&one);
        }
        Leads leads = leads_from(grading_, all);
        leads.frozen.insert(early_leads_.frozen.begin(), early_leads_.frozen.end());
        parallel_for(groups.size(), workers(), [&](std::size_t i, unsigned worker) {
            conclude_failures(grading_, *pool_.runners[worker], groups[i], leads, pool_.shares);
        });
    }

    /// Where a helper loops and `main` works with the reference's, waiting could earn no more.
    void finish_main() {
        if (!main_is_settled_.valid()) return;
        const std::set<std::string> reached = grading_.symbols.reach("main");
        const bool calls_a_loop = std::ranges::any_of(assessments_, [&](const Assessment& one) {
            return std::ranges::count(one.report.findings, kinds::timeout, &Finding::kind) > 0 &&
                   reached.contains(one.name());
        });
        if (!main_is_settled_.get() && (main_.report.status != Status::Inherited || !calls_a_loop))
            assess_program(grading_, pool_.for_main, *main_.report.function, false, main_);
        *find_assessment(assessments_, "main") = std::move(main_);
    }

    const WorkerPool& pool_;
    const GradingContext& grading_;
    const Functions& functions_;
    Depth depth_;
    const Assessments& known_;
    Leads early_leads_;  ///< For failures that must be explained before all the verdicts are in.
    Assessments assessments_;
    Backlog backlog_;
    Assessment main_;
    std::future<bool> main_is_settled_;  ///< Last, so that it is waited for before the rest goes.
};

}  // namespace

Functions functions_to_assess(const GradingContext& grading, const Rubric& rubric) {
    std::set<std::string> needed;
    for (const auto& [name, points] : rubric.points) {
        needed.insert(name);
        needed.merge(grading.symbols.reach(name));
    }
    Functions functions;
    for (const Function& function : grading.sheet.functions) {
        if (needed.contains(function.name())) functions.push_back(&function);
    }
    // Where `main` is no exercise, it is still run for its picture.
    static const Function unmarked_main{.exercise = "",
                                        .signature = parse_signature("int main(void)")};
    if (grading.sheet.find("main") == nullptr) functions.push_back(&unmarked_main);
    return functions;
}

Leads leads_from(const GradingContext& grading, const Assessments& assessments) {
    std::vector<const Assessment*> all;
    for (const Assessment& one : assessments) all.push_back(&one);
    return leads_from(grading, all);
}

Assessments WorkerPool::assess(const GradingContext& grading, const Functions& functions,
                               Depth depth, const Assessments& known,
                               const std::set<std::string>& frozen) const {
    return AssessmentRound(*this, grading, functions, depth, known, frozen).run();
}

}  // namespace dessin
