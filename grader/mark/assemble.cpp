#include "mark/assemble.h"

#include <cmath>

#include "explain/remarks.h"
#include "mark/causes.h"
#include "support/text.h"

namespace dessin {
namespace {

void add_up(Report& report, const Rubric& rubric) {
    report.points = report.max_points = 0;
    double undecided = 0;
    for (const FunctionReport& function : report.functions) {
        report.points += function.score;
        report.max_points += function.max_score;
        undecided += function.undecided;
    }
    report.points = std::round(report.points * 1e6) / 1e6;
    report.max_points = std::round(report.max_points * 1e6) / 1e6;
    const double all_points = report.max_points + rubric.hand_points();
    report.by_hand = rubric.by_hand;
    report.full_mark = rubric.scale.value_or(all_points);
    report.max_score = rubric.by_hand.empty() ? report.full_mark : rubric.max_automatic_score();
    report.score = report.points == report.max_points
                       ? report.max_score
                       : round_down(report.points * report.full_mark / all_points);
    report.undecided = undecided > 0 ? undecided * report.full_mark / all_points : 0;
}

class ReportAssembler {
public:
    ReportAssembler(const GradingContext& grading, const Rubric& rubric,
                    const GivenFunctions& given, std::vector<Assessment>& assessments)
        : grading_(grading), rubric_(rubric), given_(given) {
        for (Assessment& one : assessments) by_name_[one.report.function->name()] = &one;
    }

    Report run() {
        Report report;
        report.sheet = grading_.sheet.name;
        report.title = grading_.sheet.title;
        report.seed = rubric_.seed;
        report.canvas = grading_.program.resizing.size;
        for (const SubmittedFile& file : grading_.program.unit.files)
            report.files.push_back(file.path);
        if (grading_.program.rejection) report.remarks.push_back(*grading_.program.rejection);
        std::ranges::copy(given_.remarks, std::back_inserter(report.remarks));
        std::vector<std::string> noisy;
        for (const Function& function : grading_.sheet.functions) {
            if (!rubric_.points.contains(function.name())) continue;
            Assessment& assessment = *by_name_.at(function.name());
            report.functions.push_back(settle(assessment));
            std::ranges::move(assessment.remarks, std::back_inserter(report.remarks));
            if (is_source_of_noise(function.name())) noisy.push_back(function.name());
        }
        report.left_out = grading_.sheet.functions.size() - report.functions.size();
        if (by_name_.contains("main")) take_from_main(*by_name_.at("main"), report);
        if (!noisy.empty())
            report.remarks.push_back({{"debug_output", {{"names", join(noisy, ", ")}}}});
        std::ranges::move(source_remarks(grading_), std::back_inserter(report.remarks));
        number_causes(report);
        add_up(report, rubric_);
        return report;
    }

private:
    /// Where `main` earns nothing, its crash is still worth a word.
    void take_from_main(Assessment& main, Report& report) const {
        report.picture = std::move(main.picture);
        if (rubric_.points.contains("main")) return;
        for (const Remark& remark : main.remarks) {
            if (remark.message.key == "crash_after_image") report.remarks.push_back(remark);
            // With no word of where it came from, it would pass for what `main` draws.
            if (remark.message.key == "image_handed_in") report.picture.reset();
        }
        for (const Finding& finding : main.report.findings) {
            if (finding.kind == kinds::crash || finding.kind == kinds::memory_error)
                report.remarks.push_back({{"main_crashes"}, finding.file, finding.line});
        }
    }

    bool is_source_of_noise(const std::string& name) const {
        if (!by_name_.at(name)->printed_anything) return false;
        return std::ranges::none_of(grading_.symbols.reach(name), [&](const std::string& other) {
            const bool noisy_exercise =
                other != name && by_name_.contains(other) && by_name_.at(other)->printed_anything;
            return noisy_exercise ||
                   (name == "main" && std::ranges::count(given_.faulty, other) > 0);
        });
    }

    bool is_at_fault(const std::string& helper) const {
        if (!by_name_.contains(helper)) return std::ranges::count(given_.faulty, helper) > 0;
        return !by_name_.at(helper)->report.has_full_marks() ||
               by_name_.at(helper)->inherits_a_mistake;
    }

    FunctionReport settle(const Assessment& assessment) const {
        FunctionReport report = assessment.report;
        const Function& function = *report.function;
        report.max_score = rubric_.points.at(function.name());
        report.score = report.has_full_marks() ? report.max_score
                                               : round_down(report.max_score * assessment.share);
        report.share = report.has_full_marks() ? 1 : assessment.share;
        const auto at_fault = [&](const std::string& helper) {
            return is_at_fault(helper) && std::ranges::count(report.causes, helper) == 0 &&
                   (!function.is_whole_program() || by_name_.contains(helper));
        };
        std::ranges::copy_if(assessment.stood_in, std::back_inserter(report.causes), at_fault);
        // Its helper only rounds another way, as the sheet allows, or only prints too much.
        if (report.status == Status::Inherited && report.causes.empty())
            report.status = Status::Pass;
        if (const TopLevelItem* definition = grading_.symbols.function(function.name())) {
            const Tokens& called = grading_.symbols.mentions(*definition);
            std::stable_partition(
                report.causes.begin(), report.causes.end(), [&](const std::string& name) {
                    return std::find(called.begin(), called.end(), name) != called.end();
                });
        }
        if (report.status == Status::Fail && !function.is_whole_program())
            blame_later_helper(report);
        if (report.unverified) {
            report.status = Status::NotTried;
            report.undecided = std::exchange(report.score, 0);
            report.share = 0;
            report.reason = {};
        }
        return report;
    }

    /// Follow-through does not cover a later function, but the student should know where to look.
    void blame_later_helper(FunctionReport& report) const {
        for (const std::string& name : grading_.symbols.reach(report.function->name())) {
            const Function* helper = grading_.sheet.find(name);
            if (helper == nullptr || helper <= report.function || !by_name_.contains(name) ||
                by_name_.at(name)->report.has_full_marks())
                continue;
            report.findings.push_back({kinds::later_helper,
                                       {"hint.later_helper", {{"name", name}}},
                                       report.file,
                                       report.line});
            report.findings.back().in_function = true;
            return;
        }
    }

    const GradingContext& grading_;
    const Rubric& rubric_;
    const GivenFunctions& given_;
    std::map<std::string, Assessment*> by_name_;
};

}  // namespace

void take_failures(Report other, const Rubric& rubric, Report& report) {
    std::size_t causes = 0;
    for (const FunctionReport& function : report.functions) {
        for (const Finding& finding : function.findings)
            causes = std::max(causes, finding.cause + 1);
    }
    for (FunctionReport& failing : other.functions) {
        if (failing.findings.empty()) continue;
        const Function* function = rubric.sheet->find(failing.function->name());
        failing.function = function;
        for (Finding& finding : failing.findings) finding.cause += causes;
        *std::ranges::find(report.functions, function, &FunctionReport::function) =
            std::move(failing);
    }
    add_up(report, rubric);
}

Report assemble_report(const GradingContext& grading, const Rubric& rubric,
                       const GivenFunctions& given, std::vector<Assessment>& assessments) {
    return ReportAssembler(grading, rubric, given, assessments).run();
}

}  // namespace dessin
