#include "pipeline/grade.h"

#include "mark/assemble.h"
#include "mark/charge.h"
#include "pipeline/causes.h"
#include "pipeline/compile_mends.h"
#include "pipeline/other_versions.h"
#include "pipeline/runner_pool.h"
#include "prepare/adoption.h"
#include "sheet_format/lab_files.h"
#include "support/text.h"

namespace dessin {
namespace {

/// Three passes over the file: judge every function, find the causes, and charge each once.
Report grade_program(const GradingContext& as_written, const Rubric& rubric, const WorkerPool& pool,
                     Depth depth) {
    const bool explains = depth == Depth::Explained;
    Compiled compiled = explains ? mend_compile_errors(as_written) : Compiled();
    const GradingContext& grading =
        compiled.revisions.empty() ? as_written : compiled.revisions.back()->grading();
    Assessments assessments = pool.assess(grading, functions_to_assess(grading, rubric), depth);

    Causes causes = explains ? find_shared_causes(grading, pool, assessments) : Causes();
    std::ranges::move(causes_in_the_text(grading, assessments), std::back_inserter(causes));
    for (Cause& cause : compiled.causes) {
        cause.functions = users_of(grading, assessments, cause.holder);
        if (!cause.functions.empty()) causes.push_back(std::move(cause));
    }
    std::ranges::move(causes_of_near_misses(grading, rubric, assessments),
                      std::back_inserter(causes));
    weigh_common_suspects(grading, assessments);

    charge_causes(causes, rubric, assessments);
    return assemble_report(grading, rubric, grading.given(*pool.runners[0]), assessments);
}

Report grade_unit(Unit unit, const Submission& submission, const Rubric& rubric,
                  const Compiler& compiler, unsigned workers, Depth depth) {
    const Sheet& sheet = *rubric.sheet;
    RunnerPool runners(rubric, written_functions(unit.items), workers);
    const BuildSite site{sheet.signatures(), compiler, runners.libraries(), sheet.size};
    adopt_near_misses(unit, site.sheet, rubric.names);
    const Program program =
        build_program(std::move(unit), submission, site, [&](Size size) { runners.start(size); });
    Report report = grade_program({submission, program, sheet, rubric.seed, site}, rubric,
                                  runners.ready(), depth);
    runners.dismiss();
    return report;
}

/// A function that is right on the usual canvas must be so on one with even sides.
Report grade_at_each_size(Unit unit, const Submission& submission, const Rubric& rubric,
                          const Compiler& compiler, unsigned workers, Depth depth) {
    const Sheet* twin = rubric.sheet->materials.twin;
    if (twin == nullptr)
        return grade_unit(std::move(unit), submission, rubric, compiler, workers, depth);
    Report report = grade_unit(unit, submission, rubric, compiler, workers, depth);
    std::vector<std::string> passing;
    for (const FunctionReport& one : report.functions) {
        if (one.function->depends_on_size() && one.has_full_marks())
            passing.push_back(one.function->name());
    }
    if (passing.empty()) return report;
    Rubric even = rubric;
    even.sheet = twin;
    even.restrict_to(passing);
    take_failures(grade_unit(std::move(unit), submission, even, compiler, workers, depth), rubric,
                  report);
    return report;
}

}  // namespace

Report grade(const Submission& handed_in, const Rubric& rubric, const Compiler& compiler,
             unsigned workers, Depth depth) {
    std::optional<Submission> completed;
    if (const auto& files = rubric.sheet->materials.files; !files.empty())
        supply_files(files, completed.emplace(handed_in));
    const Submission& submission = completed ? *completed : handed_in;
    return best_of_versions(assemble_units(submission, rubric.names), submission, [&](Unit unit) {
        return grade_at_each_size(std::move(unit), submission, rubric, compiler, workers, depth);
    });
}

}  // namespace dessin
